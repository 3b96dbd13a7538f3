using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Platform;
using NodaTime;

namespace Dispatch.WebConsole;

/// <summary>A stretch of the history: the same number of events from the end of each stream.</summary>
/// <param name="Length">Of the whole history, in events.</param>
internal sealed record AuditTrail(IReadOnlyList<ChainedEvent> Events, bool HasEarlier, long Length)
{
    private const int EventsPerStream = 5000;

    /// <param name="back">How many stretches before the latest.</param>
    public static async Task<AuditTrail> ReadAsync(VaultApi api, int back)
    {
        long[] lengths = [.. (await api.GetAsync<Page>("/events?limit=1")).End.Split('.').Select(long.Parse)];
        var ends = JournalReader.Services.Zip(lengths.Select(length => length - ((long)back * EventsPerStream))).ToDictionary();
        var events = new List<ChainedEvent>();
        foreach (var (service, end) in ends.Where(stream => stream.Value > 0))
        {
            // A cursor past the end of the other streams reads this one alone.
            var cursor = JournalReader.Services.Select(other => other == service ? Math.Max(0, end - EventsPerStream) : int.MaxValue);
            events.AddRange(
                (await api.GetAsync<Page>($"/events?after={string.Join('.', cursor)}&limit={Math.Min(end, EventsPerStream)}")).Events);
        }

        return new([.. events.OrderBy(stored => stored.At)], ends.Values.Any(end => end > EventsPerStream), lengths.Sum());
    }

    public IEnumerable<Happening> Of(string type) => Events.Where(stored => stored.Type == type).Select(Read).OfType<Happening>();

    public IEnumerable<Moment> Moments()
    {
        // A change's routes are in the event that proposed it, and count from the one that publishes it.
        var proposed = new Dictionary<LocalDate, IReadOnlyList<Route>?>();
        foreach (var stored in Events)
        {
            var what = Read(stored);
            if (stored.Type == "change-proposed" && what?.Date is { } date)
            {
                proposed[date] = what.Plan?.Routes;
            }

            var routes = (stored.Type, what?.Date) switch
            {
                ("plan-published", _) => what?.Plan?.Routes,
                ("change-published", { } day) => proposed.GetValueOrDefault(day),
                _ => null,
            };
            var stop = what?.Report is { Kind: "stop" } report ? report : null;
            var demand = what?.Demand ?? what?.Job?.Demand;
            yield return new(
                stored.At, stored.Type, stored.Actor, what is null, what?.Date, demand?.Site ?? stop?.Site ?? what?.Site, routes,
                stop is null ? null : stop.Failed is null ? "done" : "failed", stop?.Time, demand?.Deliver ?? stop?.Delivered,
                demand?.Collect ?? stop?.Collected, what?.Reason ?? what?.Incident?.Reason ?? stop?.Failed);
        }
    }

    private static Happening? Read(ChainedEvent stored)
    {
        try
        {
            return stored.Payload?.Deserialize<Happening>(DomainJson.Options);
        }
        catch (JsonException)
        {
            // A payload that was tampered with must not take down the page that reports it.
            return new();
        }
    }

    private sealed record Page(IReadOnlyList<ChainedEvent> Events, string End);
}

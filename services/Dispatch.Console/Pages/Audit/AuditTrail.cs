using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Platform;
using NodaTime;

namespace Dispatch.WebConsole;

internal sealed record AuditAnswer(
    IReadOnlyList<StreamHead> Heads, int DaysChecked, int DrawsRecomputed, int DrawsSealed, IReadOnlyList<string> Faults);

/// <summary>A stretch of the history: the same number of events from the end of each stream.</summary>
internal sealed record AuditTrail(IReadOnlyList<ChainedEvent> Events, bool HasEarlier)
{
    private const int EventsPerStream = 5000;

    /// <param name="back">How many stretches before the latest.</param>
    public static async Task<AuditTrail> ReadAsync(VaultApi api, IReadOnlyList<StreamHead> heads, int back)
    {
        var ends = JournalReader.Services.ToDictionary(
            service => service,
            service => (heads.FirstOrDefault(head => head.Service == service)?.Version ?? 0) - ((long)back * EventsPerStream));
        var events = new List<ChainedEvent>();
        foreach (var (service, end) in ends.Where(stream => stream.Value > 0))
        {
            // A cursor past the end of the other streams reads this one alone.
            var cursor = JournalReader.Services.Select(other => other == service ? Math.Max(0, end - EventsPerStream) : int.MaxValue);
            events.AddRange(
                (await api.GetAsync<Page>($"/events?after={string.Join('.', cursor)}&limit={Math.Min(end, EventsPerStream)}")).Events);
        }

        return new([.. events.OrderBy(stored => stored.At)], ends.Values.Any(end => end > EventsPerStream));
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
            yield return new(
                stored.At, stored.Type, stored.Actor, what is null, what?.Date, what?.Demand?.Site ?? stop?.Site, routes,
                stop is null ? null : stop.Failed is null ? "done" : "failed", stop?.Time);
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

    private sealed record Page(IReadOnlyList<ChainedEvent> Events);
}

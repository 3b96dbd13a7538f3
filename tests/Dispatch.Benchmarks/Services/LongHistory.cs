using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Dispatch.Api.Audit;
using Dispatch.App.Demo;
using Dispatch.App.Hosting;
using Dispatch.Domain.Days;
using Dispatch.Intake;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Dispatch.Publishing;
using Dispatch.Publishing.Planning.State;
using Microsoft.Extensions.DependencyInjection;
using Calendar = Dispatch.Intake.Closing.Calendar;

namespace Dispatch.Benchmarks;

/// <summary>Plays one real week, and appends all its events again for each further week, with their dates moved on.</summary>
internal static partial class LongHistory
{
    /// <param name="isDriven">The crews report every stop.</param>
    public static async Task<Calendar> MakeAsync(Bench bench, Scenario week, int weeks, bool isDriven = false)
    {
        var (database, reader) = (bench.Settings.Store.Database, new JournalReader(bench.Settings.Store.Database));
        bool isNew = await reader.LengthAsync(ServiceNames.Intake, "V", default) == 0;
        await (isNew ? PlayAsync(bench, week, isDriven) : Task.CompletedTask);

        // The services are not started, so no relay sends the copies' messages.
        await using var idle = ServiceHost.Build(bench.Settings, RunningServices.All);
        var (intake, publishing) =
            (idle.Services.GetRequiredService<Journal<Calendar>>(), idle.Services.GetRequiredService<Journal<VaultBook>>());
        var played = isNew ? await reader.ReadAsync("V").Where(stored => stored.Type != "network-set").ToListAsync() : [];
        for (int later = 1; later < weeks && isNew; later++)
        {
            var copies = played.ConvertAll(stored => Moved(stored, days: 7 * later));
            await Task.WhenAll(AppendAsync(intake, IntakeEvents.Schema, copies), AppendAsync(publishing, PublishingEvents.Schema, copies));
        }

        foreach (string service in JournalReader.Services)
        {
            await database.ScalarAsync($"delete from {service}.outbox; analyze", [], default);
            await Console.Error.WriteLineAsync($"{service}: {await reader.LengthAsync(service, "V", default):N0} events");
        }

        await using var session = intake.Read();
        return (await session.LoadAsync<Calendar>("V"))!;
    }

    private static async Task PlayAsync(Bench bench, Scenario week, bool isDriven)
    {
        await bench.StartAsync();
        using var api = bench.Client("V");
        var rehearsal = new Rehearsal(week, api, bench.Clock, _ => { });
        await rehearsal.SetNetworkAsync(default);
        foreach (var day in week.Days)
        {
            await rehearsal.PlayAsync(day, default);
            if (isDriven)
            {
                var crews = new Crews(week.Network, api, bench.Clock);
                await crews.TakeAsync(day.Date, new(), default);
                await crews.DriveUntilAsync(NodaTime.Instant.MaxValue, default);
            }
        }

        await rehearsal.EndAsync(default);
        await bench.StopAsync();
    }

    private static async Task AppendAsync<TState>(Journal<TState> journal, JournalSchema schema, List<ChainedEvent> copies)
        where TState : class =>
        await journal.DecideAsync(
            "V", Origin.Clock(schema.Service), (_, _) => Decision.Record([.. copies.Select(schema.Open).OfType<object>()]), default);

    private static ChainedEvent Moved(ChainedEvent stored, int days)
    {
        var invariant = CultureInfo.InvariantCulture;
        string payload = Date().Replace(
            stored.Payload!.Value.GetRawText(), date => DateOnly.Parse(date.Value, invariant).AddDays(days).ToString("O", invariant));
        payload = Closing().Replace(payload, closing => $"{int.Parse(closing.Value, invariant) + days}");
        return stored with { Payload = JsonElement.Parse(payload) };
    }

    [GeneratedRegex("""(?<=")\d{4}-\d\d-\d\d""")]
    private static partial Regex Date();

    [GeneratedRegex("""(?<="closing": )\d+""")]
    private static partial Regex Closing();
}

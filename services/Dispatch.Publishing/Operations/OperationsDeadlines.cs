using Dispatch.Platform;
using Marten;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Dispatch.Publishing;

/// <summary>Releases routes and raises alerts when they are due.</summary>
internal sealed class OperationsDeadlines(Journal<VaultBook> journal, OperationsRecorder recorder, IClock clock, ILogger<OperationsDeadlines> logger)
    : PeriodicTask(TimeSpan.FromSeconds(1), logger)
{
    protected override async Task RunAsync(CancellationToken cancellation)
    {
        long moment = clock.GetCurrentInstant().ToUnixTimeMilliseconds();
        await using var session = journal.Read();
        var due = await session.Query<DayRecord>().Where(day => day.DueUnixMilliseconds <= moment).Select(day => day.Id)
            .ToListAsync(cancellation);

        // One errand a vault, or the days of a slow one could take every place.
        foreach (var days in due.Select(PathOf).GroupBy(day => day.Vault))
        {
            Start(days.Key, stopping => Task.WhenAll(
                days.Select(day => recorder.DecideAsync(day, Origin.Clock(ServiceNames.Publishing), Look, stopping))));
        }
    }

    private static Decision Look(OperationsContext scene) =>
        scene.Day.Record(OperationsAgenda.Of(scene.Day).Where(duty => duty.Due <= scene.Now).Select(duty => duty.Event));

    private static DayPath PathOf(string key) =>
        new(key[..key.LastIndexOf('/')], NodaTime.Text.LocalDatePattern.Iso.Parse(key[(key.LastIndexOf('/') + 1)..]).Value);
}

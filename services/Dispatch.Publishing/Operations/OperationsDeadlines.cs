using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Http;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Planning.State;
using Marten;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Dispatch.Publishing.Operations;

/// <summary>Releases routes and raises alerts when they are due.</summary>
internal sealed class OperationsDeadlines(
    Journal<VaultBook> journal, OperationsRecorder recorder, IClock clock, ILogger<OperationsDeadlines> logger)
    : PeriodicTask(TimeSpan.FromSeconds(1), logger)
{
    protected override async Task RunAsync(CancellationToken cancellation)
    {
        long moment = clock.GetCurrentInstant().ToUnixTimeMilliseconds();
        await using var session = journal.Read();
        var dueDays = await session.Query<DayRecord>().Where(day => day.DueUnixMilliseconds <= moment).Select(day => day.Id)
            .ToListAsync(cancellation);
        var dueTrips = await session.Query<TripRecord>().Where(trip => trip.DueUnixMilliseconds <= moment).Select(trip => trip.DayKey)
            .ToListAsync(cancellation);

        // One task a vault, or the days of a slow one could take every place.
        foreach (var days in dueDays.Union(dueTrips).Select(DayPath.OfKey).GroupBy(day => day.Vault))
        {
            Start(days.Key, stopping => Task.WhenAll(
                days.Select(day => recorder.DecideAsync(day, Origin.Clock(ServiceNames.Publishing), DueEvents, stopping))));
        }
    }

    private static Decision DueEvents(OperationsContext context) =>
        context.Day.Record(OperationsAgenda.Of(context.Day).Where(duty => duty.Due <= context.Now).Select(duty => duty.Event));
}

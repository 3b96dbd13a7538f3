using Dispatch.Intake.Demands;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using JasperFx.Events;
using Marten;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Dispatch.Intake.Closing;

/// <summary>Closes each day that has demands when its cut-off comes, or as soon after as Intake is running.</summary>
internal sealed class CutOffs(Journal<Calendar> journal, DemandSheetLoader sheets, IClock clock, ILogger<CutOffs> logger)
    : PeriodicTask(TimeSpan.FromSeconds(0.5), logger)
{
    protected override async Task RunAsync(CancellationToken cancellation)
    {
        long moment = clock.GetCurrentInstant().ToUnixTimeMilliseconds();
        await using var reading = journal.Read();
        var due = await reading.Query<Calendar>().Where(calendar => calendar.CutOffUnixMilliseconds <= moment)
            .Select(calendar => calendar.Id).ToListAsync(cancellation);

        foreach (string vault in due)
        {
            Start(vault, stopping => CloseAsync(vault, stopping));
        }
    }

    private Task<IReadOnlyList<IEvent>> CloseAsync(string vault, CancellationToken cancellation) =>
        journal.DecideAsync(vault, Origin.Clock(ServiceNames.Intake), async (calendar, now, session) =>
            calendar?.NextToCutOff() is { } day && now >= calendar.CutOffOf(day.Date)
                ? await CloseDay.DecideAsync(calendar, day.Date, by: null, now, sheets, session, cancellation)
                : Decision.Nothing, cancellation);
}

using Dispatch.Platform.Hosting;
using Microsoft.Extensions.Logging;

namespace Dispatch.Publishing.Reports.Driven;

/// <summary>Works out each day's report as the day ends, so that nobody who asks for a year waits for that.</summary>
internal sealed class DayReportRefresher(DayReports reports, ILogger<DayReportRefresher> logger)
    : PeriodicTask(TimeSpan.FromSeconds(5), logger, atOnce: 1)
{
    protected override async Task RunAsync(CancellationToken cancellation)
    {
        foreach (string key in await reports.OutdatedAsync(cancellation))
        {
            Start(key, stopping => reports.RefreshAsync(key, stopping));
        }
    }
}

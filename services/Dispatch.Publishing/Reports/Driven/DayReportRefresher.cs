using Dispatch.Platform.Hosting;
using Microsoft.Extensions.Logging;

namespace Dispatch.Publishing.Reports.Driven;

/// <summary>Works out each day's report as the day ends, so that nobody who asks for a year waits for that.</summary>
internal sealed class DayReportRefresher(DayReports reports, ILogger<DayReportRefresher> logger)
    : PeriodicTask(TimeSpan.FromSeconds(5), logger)
{
    protected override Task RunAsync(CancellationToken cancellation) => reports.RefreshAllAsync(cancellation);
}

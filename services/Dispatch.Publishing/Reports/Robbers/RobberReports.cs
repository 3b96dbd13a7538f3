using Dispatch.Platform.Http;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Reports.Robbers;

/// <summary>Works out each drawn plan's report once, because it follows every van of every plan in the lottery.</summary>
internal sealed class RobberReports(DayReader days, DrawnDays drawnDays) : IDisposable
{
    private const int BytesASpot = 300;

    private readonly BlobCache<RobberReport> _reports = new(mostBytes: 64L << 20);

    public async Task<RobberReport> OfAsync(DayPath path, CancellationToken cancellation)
    {
        var state = await days.DrawnAsync(path, cancellation);
        return await _reports.GetAsync(DrawnDay.KeyOf(state), () => WorkOutAsync(state), cancellation);
    }

    public void Dispose() => _reports.Dispose();

    private async Task<(RobberReport, long)> WorkOutAsync(DayState state)
    {
        var day = await drawnDays.OfAsync(state, CancellationToken.None);
        var report = RobberReport.Of(day.Rules, day.Plan);
        return (report, BytesASpot * (1L + report.Map.Kerbs.Count + report.Map.Streets.Count));
    }
}

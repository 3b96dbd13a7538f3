using Dispatch.Domain.Networks;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Demands;
using Dispatch.Platform.Http;
using Marten;

namespace Dispatch.Intake.Networks;

internal static class RemovedSites
{
    /// <summary>The sites with an open demand that this network lacks.</summary>
    public static async Task<string[]> WithDemandsAsync(
        IQuerySession session, Calendar? calendar, Network network, CancellationToken cancellation)
    {
        var slips = new List<DemandSlip>();
        foreach (var day in calendar?.OpenDays ?? [])
        {
            slips.AddRange(await DemandSlip.OfDayAsync(session, new DayPath(calendar!.Id, day.Date), cancellation));
        }

        var withDemands = slips.Where(slip => slip.Demand is not null).Select(slip => slip.Site()).Distinct();
        return [.. withDemands.Where(site => !network.HasSite(site)).Order(StringComparer.Ordinal)];
    }
}

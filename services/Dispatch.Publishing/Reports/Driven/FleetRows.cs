using Dispatch.Api.Reports;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Reports.Driven;

internal static class FleetRows
{
    /// <summary>Each van that went out: at the times and in the order that its crew reported, and by the last plan for the rest.</summary>
    public static IEnumerable<FleetRow> Of(PublishedDay day, PlanningDay rules)
    {
        var visits = Visits.Of(day).ToLookup(visit => visit.Log.Plan.Key());
        foreach (var logs in day.Log.Live().GroupBy(log => log.Plan.Vehicle).OrderBy(logs => logs.Key, StringComparer.Ordinal))
        {
            var trips = logs.Select(log => log.Driven(day.Clock)).ToList();
            var duty = DutyFigures.Of(rules, trips.SelectMany(trip => PlanWalk.LegsOf(rules, trip))).SingleOrDefault();
            decimal peak = logs.Zip(trips).Max(each => PeakOf(each.First, each.Second, visits[each.Second.Key()]));
            decimal limit = rules.VehicleOf(logs.Key)?.CashLimit ?? 0;
            yield return new(
                day.Date, logs.Key, trips.Count, trips.Sum(trip => trip.Stops.Count), (duty?.Metres ?? 0) / 1000m,
                decimal.Round(Math.Max(0, duty?.Seconds ?? 0) / 3600m, 3), duty?.Cost is { } cost ? decimal.Round((decimal)cost, 2) : null,
                peak, limit, OverLimit: peak > limit, logs.All(IsReported));
        }
    }

    private static bool IsReported(TripLog log) =>
        log.Said(ReportKind.Departure) is not null && log.Said(ReportKind.Return) is not null && log.Cash().UnreportedStops == 0;

    private static decimal PeakOf(TripLog log, Trip driven, IEnumerable<Visit> visits)
    {
        decimal cash = log.Cash().Loaded;
        decimal peak = cash;
        foreach (var stop in driven.Stops)
        {
            var visit = visits.FirstOrDefault(each => each.Site == stop.Site);
            cash += (visit?.Taken ?? stop.Collect()) - (visit?.Given ?? stop.Deliver());
            peak = Math.Max(peak, cash);
        }

        return peak;
    }
}

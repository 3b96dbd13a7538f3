using Dispatch.Api.Reports;
using Dispatch.Domain.Plans;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Reports.Driven;

internal static class RiskRows
{
    public static RiskRow Of(PublishedDay day)
    {
        var plan = day.Plan;
        var custody = day.State.CustodyLog();

        // A late report of an earlier day may flag what a crew's own report flags too.
        var broken = day.Log.Trips.SelectMany(log => log.Breaches).Concat(day.Log.LateBreaches)
            .DistinctBy(breach => (breach.Rule, breach.Vehicle, breach.From, breach.To))
            .ToList();
        RuleMiss[] misses =
            [.. plan.Waivers.Select(waiver => MissOf(waiver, waived: true)), .. broken.Select(breach => MissOf(breach, waived: false))];
        return new(
            day.Date, Changed: day.Log.Current is not null, plan.AmbushLoss, plan.KerbLoss, plan.StreetLoss, plan.WorstCaseLoss,
            plan.AmbushLossIfKnown ?? plan.LossIfKnown, plan.Waivers.Count, broken.Count, day.Log.Trips.Sum(log => ShortOf(log, custody)),
            custody.Cases.Count, misses);
    }

    private static RuleMiss MissOf(Waiver miss, bool waived) => new(miss.Rule, waived, miss.Vehicle, miss.From, miss.To, miss.MissMinutes);

    // With a stop unreported, nobody knows what the van should have held.
    private static decimal ShortOf(TripLog log, CustodyLog custody)
    {
        var cash = log.Cash();
        decimal? back = custody.CountOf(log.Plan.Key())?.Counted ?? cash.Returned;
        return cash.UnreportedStops == 0 && back < cash.Expected ? cash.Expected - back.Value : 0;
    }
}

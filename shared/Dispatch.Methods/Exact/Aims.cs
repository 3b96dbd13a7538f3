using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Methods.Days;
using Google.OrTools.Sat;

namespace Dispatch.Methods.Exact;

/// <summary>One figure to minimise, which is never below 0.</summary>
/// <param name="Scale">How many of the model's whole numbers make one of the unit in <paramref name="Name"/>.</param>
internal sealed record Aim(string Name, LinearExpr Figure, double Scale = 1);

internal static class Aims
{
    public static List<Aim> Of(CpModel model, DayModel[] days, Scenario scenario, ExactOrder order)
    {
        var (network, history) = (scenario.Network, scenario.OpeningHistory());
        List<Breach> breaches =
        [
            .. days.SelectMany(day => LegRules.FirstLegs(model, day).Concat(LegRules.KerbWaits(model, day))),
            .. new LinkRepeats(model, days, DaysInOrder.Streaks(network, history)).Breaches(network.Rules.MaxLinkRepeats),
            .. VisitGaps.Breaches(model, days, network, history),
        ];
        var served = days.SelectMany(day => day.Stops.Values).ToLookup(stop => stop.Call.Priority, stop => stop.Served);
        var asked = scenario.Days.SelectMany(day => day.Demands).CountBy(demand => demand.Priority)
            .OrderByDescending(level => level.Key).ToList();
        var waivers = new Aim("waivers", LinearExpr.Sum(breaches.Select(breach => breach.Waived)));
        return
        [
            .. asked.Select(level => new Aim(
                asked.Count > 1 ? $"unserved sites of priority {level.Key}" : "unserved sites",
                level.Value - LinearExpr.Sum(served[level.Key]))),
            .. order == ExactOrder.Paper
                ? [Miss("violations", breaches.Where(breach => breach.Rule != SecurityRule.KerbWait)), waivers]
                : new[] { waivers, Miss("minutes missed", breaches) },
            new("kilometres", LinearExpr.Sum(days.Select(day => day.Metres)), 1000),
        ];
    }

    private static Aim Miss(string name, IEnumerable<Breach> breaches) =>
        new(name, LinearExpr.Sum(breaches.Select(breach => breach.MissSeconds)), 60);
}

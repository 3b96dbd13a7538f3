using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Routing;
using NodaTime;

namespace Dispatch.Planning.Tests;

/// <summary>Days small enough to work out by hand, or to list every plan of.</summary>
internal static class TinyDay
{
    public static readonly Rules NoRules = new() { MaxLinkRepeats = 0, VisitGapMinutes = 0, FirstLegs = 0, MaxWaitMinutes = 0 };

    /// <summary>Sites S1, S2… with these deliveries, every link a kilometre and two minutes.</summary>
    public static PlanningDay Even(int vans, params decimal[] deliveries) => Of(
        Network(deliveries.Length, [.. Enumerable.Repeat(1_000_000m, vans)], (_, _) => 1000),
        [.. deliveries.Select((cash, at) => new Demand($"S{at + 1}", cash, 0))]);

    public static PlanningDay Of(Network network, IReadOnlyList<Demand> demands, History history = null) =>
        new(network, new LocalDate(2027, 1, 4), demands, history ?? History.None);

    public static PlanningDay With(this PlanningDay day, Func<Network, Network> change) =>
        Of(change(day.Network), day.Demands, day.History);

    public static Network Network(int sites, decimal[] cashLimits, Func<int, int, int> metresOf)
    {
        var hours = OpeningHours.Daily(ClockTime.At(8), ClockTime.At(16));
        var places = Enumerable.Range(0, sites + 1);
        int[] metres = [.. places.SelectMany(from => places.Select(to => from == to ? 0 : metresOf(from, to)))];
        return new(
            DateTimeZone.Utc,
            new("V", new(50, 10), hours),
            [.. places.Skip(1).Select(site => new Site($"S{site}", new(50, 10 + (site / 100.0)), hours))],
            [.. cashLimits.Select((limit, van) => new Vehicle($"van-{van + 1}", limit))],
            new(sites + 1, metres, Array.ConvertAll(metres, length => length * 120 / 1000), TravelSource.Given))
        { Rules = NoRules with { WatchMinutes = 0 } };
    }

    /// <summary>Three to six sites, mixed vans, collections, a criterion, and for odd seeds a yesterday that closes links.</summary>
    public static PlanningDay Random(int seed)
    {
        var random = new Random(seed);
        int sites = random.Next(3, 7);
        var at = Enumerable.Range(0, sites + 1).Select(_ => (X: random.Next(5000), Y: random.Next(5000))).ToList();
        var network = Network(
            sites, [500, random.Next(150, 500)], (from, to) =>
                (int)double.Hypot(at[from].X - at[to].X, at[from].Y - at[to].Y) + random.Next(500));
        network = network with
        {
            Rules = network.Rules with { MaxLinkRepeats = 1, DetourPercent = new[] { 0, 5, 10, 25, 60 }[random.Next(5)] },
            Criteria =
                [new("crime", 1, true) { Places = Enumerable.Range(0, sites + 1).ToDictionary(network.IdAt, _ => 1.0 + random.Next(9)) }],
        };
        Demand[] demands =
            [.. network.Sites.Select(site => new Demand(site.Id, random.Next(10, 100), random.Next(3) == 0 ? random.Next(90) : 0))];
        var yesterday = new RoundPlanTimer(Of(network, demands)).Of(new([[.. Enumerable.Range(1, sites)], []]));
        return Of(network, demands, seed % 2 == 1 ? History.None.After("V", yesterday) : History.None);
    }

    /// <summary>Every plan that serves all sites within the hard limits, and has the fewest waivers.</summary>
    public static List<FleetPlan> BestPlans(PlanningDay day)
    {
        IEnumerable<int[][]> plans = [[.. day.Network.Vehicles.Select(_ => Array.Empty<int>())]];
        foreach (int site in Enumerable.Range(1, day.Network.Sites.Count))
        {
            plans = plans.SelectMany(plan => plan.SelectMany((route, van) => Enumerable.Range(0, route.Length + 1)
                .Select(stop => (int[][])[.. plan[..van], [.. route[..stop], site, .. route[stop..]], .. plan[(van + 1)..]])));
        }

        var timer = new RoundPlanTimer(day);
        return [.. plans.Select(plan => (Plan: plan, Walk: PlanWalk.Of(day, timer.Of(new(plan)))))
            .Where(plan => plan.Walk.Faults.Count == 0)
            .GroupBy(plan => plan.Walk.Waivers.Count, plan => FleetPlan.Create(plan.Plan))
            .MinBy(peers => peers.Key)];
    }
}

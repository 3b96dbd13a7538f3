using Dispatch.Domain.Scheduling;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;
using Dispatch.Routing.Scans;
using Dispatch.Routing.Steps;

namespace Dispatch.Routing.Tests;

public unsafe class ScanProperties
{
    internal static readonly ScanWidth[] Widths = [.. Enum.GetValues<ScanWidth>().Where(width => width <= Scan.Widest)];

    [Fact]
    public void Every_width_of_vector_finds_what_the_scalar_scan_finds() => ForEachRuinedPlan((working, site, label) =>
    {
        var (reference, cheapest) = Scanned(working, site, ScanWidth.Scalar);
        foreach (var (changes, leg) in Widths.Skip(1).Select(width => Scanned(working, site, width)))
        {
            changes.SequenceEqual(reference).ShouldBeTrue(label);
            leg.ShouldBe(cheapest, label);
        }
    });

    [Fact]
    public void A_scan_that_passes_over_far_legs_finds_the_same_leg() => ForEachRuinedPlan((working, site, label) =>
    {
        var (changes, cheapest) = Scanned(working, site, ScanWidth.Scalar);
        var scan = new Scan(working.Region, working.Legs, Scan.Widest);
        scan.Reset();
        float least = cheapest == Scan.NoLeg ? Scan.Barred : changes[cheapest];

        scan.CheapestWithin(site, float.BitDecrement(least)).ShouldBe(Scan.NoLeg, label);
        scan.CheapestWithin(site, least).ShouldBe(cheapest, label);
        scan.CheapestWithin(site, Scan.Barred).ShouldBe(cheapest, label);
    });

    [Fact]
    public void Every_predicted_change_of_cost_is_the_recomputed_one() => ForEachRuinedPlan((working, site, label) =>
    {
        foreach (var (leg, predicted) in Scanned(working, site, Scan.Widest).Changes.Index().Where(leg => leg.Item < Scan.Barred))
        {
            int van = working.Legs.Route[leg];
            double before = CostFromScratch(working, van);

            working.Insert(site, leg);

            double after = CostFromScratch(working, van), tolerance = 0.5 + (2e-6 * (before + after));
            (after - before).ShouldBe(predicted, tolerance, label);
            working.CostChange.ShouldBe(predicted, tolerance, label);
            working.Discard();
        }
    });

    [Fact]
    public void The_quick_checks_pass_every_insertion_that_the_judge_would() => ForEachRuinedPlan((working, site, label) =>
    {
        foreach (var (leg, change) in Scanned(working, site, Scan.Widest).Changes.Index())
        {
            int van = working.Legs.Route[leg];
            if (van != LegArrays.NoRoute && working.Judge(van, Waiving.None) is not null && working.Region.AllowedOverload == 0)
            {
                bool possible = working.JudgeWith(site, leg, Waiving.None) is not null, offered = change < Scan.Barred;
                (working.Region.IsPlain ? offered == possible : offered || !possible || IsShortCut(working, site, leg)).ShouldBeTrue(label);
            }
        }
    });

    // A way round that is quicker than the direct leg lets earlier and later stops move, which no check of one leg can know.
    private static bool IsShortCut(WorkingRoutes working, int site, int leg) => working.Region.LimitsWaitOrShift
        && working.Region.Seconds[leg, site] + working.Region.Seconds[site, working.Legs.Next[leg]]
            < working.Region.Seconds[leg, working.Legs.Next[leg]];

    private static (float[] Changes, int Leg) Scanned(WorkingRoutes working, int site, ScanWidth width)
    {
        var scan = new Scan(working.Region, working.Legs, width);
        scan.Reset();
        int leg = scan.Cheapest(site);
        return (scan.Changes.ToArray(), leg);
    }

    private static double CostFromScratch(WorkingRoutes working, int van)
    {
        var (region, problem) = (working.Region, working.Region.Problem);
        List<int> nodes = [van];
        while (working.Legs.Next[nodes[^1]] != van)
        {
            nodes.Add(working.Legs.Next[nodes[^1]]);
        }

        double load = nodes.Skip(1).Sum(node => problem.VisitAt(region.Places[node]).Deliver), peak = load, cost = 0;
        foreach (var (leg, (from, to)) in nodes.Zip([.. nodes.Skip(1), van]).Index().Where(_ => nodes.Count > 1))
        {
            int over = problem.Rules.FirstLegMissSeconds(leg, (int)region.Seconds[from, to]);
            cost += region.Cost[from, to] + (region.IsPriced ? region.Prices[from, to] * load : 0)
                + (region.LimitsFirstLegs ? RouteRefresh.FirstLegPenalty(region, over) : 0);
            load += to == van ? 0 : problem.VisitAt(region.Places[to]).Collect - problem.VisitAt(region.Places[to]).Deliver;
            peak = Math.Max(peak, load);
        }

        return cost + (region.LatenessCost * Lateness(region, nodes)) + (region.OverloadCost * Math.Max(0, peak - region.Limits[van]));
    }

    private static double Lateness(Region region, List<int> nodes)
    {
        double time = region.Strict[nodes[0]].Open, lateness = 0;
        foreach (var (from, to) in nodes.Zip([.. nodes.Skip(1), nodes[0]]))
        {
            time = Math.Max(time + region.Seconds[from, to], region.Strict[to].Open);
            lateness += Math.Max(0, time - region.Strict[to].Close);
            time = Math.Min(time, region.Strict[to].Close) + region.Strict[to].Service;
        }

        return lateness;
    }

    private static void ForEachRuinedPlan(Action<WorkingRoutes, int, string> check)
    {
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new SplitMix64((ulong)seed);
            var problem = seed % 4 == 0
                ? Plans.Plain(seed, seed == 0 ? 280 : 10 + seed, secondsAreMetres: seed % 8 == 0)
                : RoutingProblem.Of(RandomDay.Of(seed, sites: 5 + (seed / 2), vans: 12, hours: 6));
            var routes = RouteSearch.Solve(problem, new(Seconds: null, 1), start: null, TestContext.Current.CancellationToken).Routes;
            var region = new Region(problem);
            var choice = new RegionPicker(problem, routes, random).Whole();
            region.Load(choice.Sites, choice.Vans, priced: seed % 3 == 1);
            var prices = region.Prices;
            var drawn = new Dictionary<(int, int), float>();
            for (int link = 0; region.IsPriced && link < region.Nodes * region.Nodes; link++)
            {
                var (from, to) = Math.DivRem(link, region.Nodes);
                var places = (From: region.Places[from], To: region.Places[to]);
                drawn.TryAdd(places, places.From == places.To ? 0 : 5_000 * random.Fraction() / (1 + region.Limits[region.Sites]));
                prices[from, to] = drawn[places];
            }

            var working = new WorkingRoutes(region);
            working.Load(routes, [.. Enumerable.Range(-1, problem.Travel.Places)]);
            if (seed % 5 < 2)
            {
                new Relaxation(region).Allow(meanLinkMetres: 100);
            }

            var neighbours = new Neighbours(region);
            neighbours.Reset();
            var ruin = new Ruin(working, neighbours, random);
            ruin.Measure();
            ruin.Around(random.Below(region.Sites));
            int[] removed = [.. working.Unplaced];
            working.Keep();
            Array.ForEach(removed, site => check(working, site, $"seed {seed}, site {site}"));
        }
    }
}

using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Methods.Days;
using Dispatch.Methods.Hybrid;
using Dispatch.Methods.Tours;
using Dispatch.Pareto.Fronts;

namespace Dispatch.Methods.Tests;

public sealed class HybridGaTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void A_permutation_is_cut_where_the_next_site_would_break_a_limit()
    {
        var costs = CostsOf(Cases.Even(sites: 5, vans: 2, days: 1)
            .With(network => network with { Vehicles = [new("small", 20), new("large", 30)] }));

        var plan = new GreedyCut(costs, new(costs)).Decode([5, 1, 4, 2, 3], 0);

        plan.Routes.ShouldBe([[2, 3], [5, 1, 4]]);
        plan.Metres.ShouldBe(7000);
    }

    [Fact]
    public void A_seed_costs_what_equation_29_says()
    {
        // 600 s away, due at 16:00, and due north of the vault: a quarter turn from the east.
        var limits = CostsOf(Cases.Even(sites: 1, vans: 1, days: 1)).Limits;

        PushForward.SeedCost(limits, site: 1, lastDegrees: 0).ShouldBe((-0.7 * 600) + (0.1 * 16 * 3600) + (0.2 * 0.25 * 600), 1e-9);
    }

    [Fact]
    public void Hill_climbing_never_loses_and_its_risk_is_the_checkers()
    {
        var day = DaysInOrder.Apart(Cases.Awkward(seed: 3, sites: 20, days: 1))[0];
        var attack = Enumerable.Range(0, 21).ToDictionary(place => new Link(place, (place + 3) % 21), _ => 1 / 21.0);
        var (costs, random) = (new Costs(HardLimits.Of(day), [], attack.Select(chance => (chance.Key, chance.Value))), new Random(1));
        var plans = Enumerable.Range(0, 50).Select(_ => new Breeder(costs, random).AtRandom()).ToList();

        var climbed = plans.ConvertAll(plan => new Interchange(costs, random).Climb(plan, metresPerRisk: 10));

        var gains = plans.Zip(climbed, (before, after) => before.Metres - after.Metres + (10 * (before.Risk - after.Risk))).ToList();
        gains.ShouldAllBe(gain => gain > -1e-6);
        gains.Max().ShouldBeGreaterThan(0);
        foreach (var plan in climbed)
        {
            var legs = PlanWalk.Of(day, new RoundPlanTimer(day).Of(new(plan.Routes))).Legs;
            (plan.Risk / 100).ShouldBe(LinkLoss.Risk(day.Saw, attack, legs), 1e-9);
        }
    }

    [Fact]
    public void Its_plans_pass_the_check_on_awkward_days()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var scenario = Cases.Awkward(seed, sites: 1 + (seed % 15), days: 3);

            HybridGa.Plan(scenario, Cases.Steps(3, seed), _ => { }, Token).ShouldPassTheCheck(scenario, $"seed {seed}");
        }
    }

    [Fact]
    public void It_finds_the_shortest_plan_of_a_small_day()
    {
        var random = new Random(5);
        var scenario = Cases.Even(sites: 5, vans: 2, days: 1).With(network => network with
        {
            Travel = Cases.TravelOf(5, (_, _) => random.Next(3, 30)),
            Vehicles = [new("van-1", 30), new("van-2", 30)],
            Policy = Policy.Shortest,
        });

        var plan = HybridGa.Plan(scenario, Cases.Steps(20), _ => { }, Token).ShouldPassTheCheck(scenario)[0];

        plan.Metres.ShouldBe(EveryPlan.Of(DaysInOrder.Apart(scenario)[0])
            .Where(any => any.Routes.Sum(route => route.Stops.Count) == 5).Min(any => any.Metres));
        plan.Front.ShouldBeNull();
    }

    [Fact]
    public void It_steps_around_the_one_shot_attack_repeats_no_link_and_takes_the_compromise()
    {
        var random = new Random(2);
        var scenario = Cases.Even(sites: 20, vans: 4, days: 2)
            .With(network => network with { Travel = Cases.TravelOf(20, (_, _) => random.Next(3, 30)) });

        var days = HybridGa.Plan(scenario, Cases.Steps(60), _ => { }, Token).ShouldPassTheCheck(scenario);

        days[1].Waivers.ShouldNotContain(waiver => waiver.Rule == SecurityRule.LinkRepeat);
        foreach (var day in days)
        {
            day.Front[^1].Risk.ShouldBeLessThan(0.09 * day.Front[0].Risk);
            int nearest = Compromise.Nearest([.. day.Front.Select(point => new[] { point.Metres, point.Risk })], LpMetric.L2);
            day.Metres.ShouldBe(day.Front[nearest].Metres);
        }
    }

    [Fact]
    public void A_site_that_only_closed_links_reach_is_served_with_waivers()
    {
        var scenario = Cases.Even(sites: 1, vans: 1, days: 2);

        var second = HybridGa.Plan(scenario, Cases.Steps(2), _ => { }, Token).ShouldPassTheCheck(scenario)[1];

        second.Waivers.Select(waiver => waiver.Rule).ShouldBe([SecurityRule.LinkRepeat, SecurityRule.LinkRepeat]);
    }

    private static Costs CostsOf(Scenario scenario) => new(HardLimits.Of(DaysInOrder.Apart(scenario)[0]), [], []);
}

using Dispatch.Methods.Days;
using Dispatch.Methods.RandomKeys;
using Dispatch.Pareto.Solving;

namespace Dispatch.Methods.Tests;

public sealed class RandomKeyGaTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void The_keys_of_the_papers_Figure_1_decode_to_its_routes()
    {
        // The paper counts vans from 1.
        double[] keys = [1.97, 2.99, 1.22, 1.26, 1.73, 2.57, 2.18, 1.03];

        var plan = new KeyEvolution(Cases.Even(sites: 8, vans: 2, days: 1), seed: 1).Judge([.. keys.Select(key => key - 1)]);

        plan.RoutesByDay[0].Select(route => route.Stops).ShouldBe([[8, 3, 4, 5, 1], [7, 6, 2]]);
    }

    [Fact]
    public void A_site_that_would_overload_its_van_goes_to_another()
    {
        var scenario = Cases.Even(sites: 3, vans: 2, days: 1)
            .With(network => network with { Vehicles = [new("van-1", 20), new("van-2", 20)] });

        var plan = new KeyEvolution(scenario, seed: 1).Judge([0.1, 0.2, 0.3]);

        plan.RoutesByDay[0].Select(route => route.Stops).ShouldBe([[1, 2], [3]]);
    }

    [Fact]
    public void The_fitness_of_any_keys_is_what_the_checker_counts()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var (scenario, random) = (Cases.Awkward(seed, sites: 1 + (seed % 9), days: 4), new Random(seed));
            var keys = scenario.Days.SelectMany(day => day.Demands).Select(_ => scenario.Network.Vehicles.Count * random.NextDouble());

            var judged = new KeyEvolution(scenario, seed).Judge([.. keys]);

            var plans = DaysInOrder.Drive(scenario, (at, day) => judged.RoutesByDay[at].ConvertAll(route => route.On(day)));
            Violations.Of(plans.ShouldPassTheCheck(scenario, $"seed {seed}"))
                .ShouldBe(judged.ViolationSeconds / 60.0, 0.05, $"seed {seed}");
        }
    }

    [Fact]
    public void Its_plans_pass_the_check_on_awkward_days()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var scenario = Cases.Awkward(seed, sites: 1 + (seed % 15), days: 3);

            RandomKeyGa.Plan(scenario, Cases.Steps(2, seed), Token).ShouldPassTheCheck(scenario, $"seed {seed}");
        }
    }

    [Fact]
    public void Generations_remove_the_violations_of_the_first_population()
    {
        var scenario = Cases.Even(sites: 12, vans: 3, days: 4).With(network => network with { Rules = new() { VisitGapMinutes = 15 } });

        long Best(int generations) => new KeyEvolution(scenario, seed: 1).Run(generations, Cutoff.Never).ViolationSeconds;

        Best(0).ShouldBeGreaterThan(0);
        Best(RandomKeyGa.Generations).ShouldBe(0);
    }
}

using Dispatch.Domain.Duties;
using Dispatch.Domain.Scheduling;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Scans;

namespace Dispatch.Routing.Tests;

public class RouteSearchProperties
{
    [Fact]
    public void On_tiny_days_the_search_agrees_with_brute_force()
    {
        var wrong = new List<string>();
        for (int seed = 0; seed < 300; seed++)
        {
            var day = RandomDay.Of(seed, sites: 1 + (seed % 5), vans: 1 + (seed % 3));

            var solution = Plans.Solve(day, steps: 4_000);

            Plans.Checked(day, solution, $"seed {seed}");
            var (found, best) = (BruteForce.RankOf(day, solution), BruteForce.Best(day));
            wrong.AddRange(found == best ? [] : [$"seed {seed}: {found}, not {best}"]);
        }

        wrong.ShouldBeEmpty();
    }

    [Theory]
    [InlineData(30, 6, 60)]
    [InlineData(420, 90, 3)]
    public void Every_plan_passes_the_checker_and_leaves_no_van_idle_that_could_serve_a_site(int sites, int vans, int days)
    {
        for (int seed = 0; seed < days; seed++)
        {
            var day = RandomDay.Of(seed, sites, vans, hours: 6);

            var solution = Plans.Solve(day, steps: 500, threads: 1 + (seed % 2));

            Plans.Checked(day, solution, $"seed {seed}");
            var problem = RoutingProblem.Of(day);
            var idle = Enumerable.Range(0, vans).Where(van => solution.Routes[van].Length == 0).DistinctBy(van => problem.Vans[van]);
            idle.SelectMany(
                van => solution.Unserved.Select(site => new RouteJudge(problem).Judge(problem.Vans[van], [site], Waiving.Exact)))
                .ShouldAllBe(alone => alone == null, $"seed {seed}");
        }
    }

    [Theory]
    [InlineData(60, 1)]
    [InlineData(60, 3)]
    [InlineData(500, 2)]
    public void The_same_seed_threads_and_iterations_give_the_same_plan_at_every_width_of_vector(int stops, int threads)
    {
        var problem = Plans.Plain(seed: 1, stops);

        var plans = ScanProperties.Widths
            .Select(width =>
                RouteSearch.Solve(problem, new(Seconds: null, 6_000, threads), start: null, width, TestContext.Current.CancellationToken)
                    .Best)
            .ToList();

        plans[0].Unserved.ShouldBeEmpty();
        plans.Select(plan => string.Join('|', plan.Routes.Select(route => string.Join(' ', route)))).Distinct().Count().ShouldBe(1);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(500)]
    public void A_cancelled_search_returns_a_whole_plan_no_worse_than_its_start(int stops)
    {
        var (problem, cancelled) = (Plans.Plain(seed: 2, stops), new CancellationToken(canceled: true));
        var start = RouteSearch.Solve(problem, new(Seconds: null, 3_000), start: null, TestContext.Current.CancellationToken);

        RouteSearch.Solve(problem, new(Seconds: 3_600), start: null, cancelled).Unserved.ShouldBeEmpty();
        RouteSearch.Solve(problem, new(Seconds: 3_600), start, cancelled).Metres.ShouldBeLessThanOrEqualTo(start.Metres);
    }

    [Theory]
    [InlineData(25, 6, 40)]
    [InlineData(480, 100, 2)]
    public void A_priced_search_serves_the_same_sites_with_no_more_waivers(int sites, int vans, int days)
    {
        for (int seed = 0; seed < days; seed++)
        {
            var day = RandomDay.Of(seed, sites, vans, hours: 6);
            var start = Plans.Solve(day, steps: 200);
            var search = new PricedSearch(RoutingProblem.Of(day), start, seed);
            foreach (var leg in PlanWalk.Of(day, Plans.Checked(day, start).Routes).Legs)
            {
                search.Prices.Add(leg.Link, 5_000 / (double)day.Network.Vehicles[0].CashLimit);
            }

            search.Run(500, search.MeanLinkMetres);

            Plans.Checked(day, search.Current, $"seed {seed}");
            search.Current.Unserved.ShouldBe(start.Unserved);
            search.Current.Waivers.ShouldBeLessThanOrEqualTo(start.Waivers);
        }
    }

    [Fact]
    public void A_search_with_no_time_left_takes_fewer_steps_when_they_are_the_slow_kind()
    {
        static long Steps(DayBuilder day) => RouteSearch.Solve(
            RoutingProblem.Of(day.Site("A", close: "08:10").Site("B", open: "12:00").Van().Build()),
            new(Seconds: 0), start: null, Scan.Widest, TestContext.Current.CancellationToken).Steps;

        Steps(new()).ShouldBeGreaterThanOrEqualTo(1_000);
        Steps(new() { Rules = DayBuilder.NoRules with { MaxWaitMinutes = 15 } }).ShouldBe(125);
    }

    [Fact]
    public void Counting_waivers_agrees_with_finding_their_miss()
    {
        int waived = 0;
        for (int seed = 0; seed < 1_500; seed++)
        {
            var problem = RoutingProblem.Of(RandomDay.Of(seed, sites: 6, vans: 1, hours: 6));
            var (judge, van) = (new RouteJudge(problem), problem.Vans[0] with { Limit = long.MaxValue });

            var exact = judge.Judge(van, problem.Sites, Waiving.Exact);

            (judge.Judge(van, problem.Sites, Waiving.Counted)?.Waivers).ShouldBe(exact?.Waivers, $"seed {seed}");
            waived += exact?.WaivedTimetables ?? 0;
        }

        waived.ShouldBeGreaterThan(20);
    }

    [Fact]
    public void A_price_moves_the_cash_off_its_link()
    {
        var day = new DayBuilder().Site("A", deliver: 80).Site("B").Link("B", "A", 12).Van().Build();
        var search = new PricedSearch(RoutingProblem.Of(day), Plans.Solve(day), seed: 1);

        // Going by B first is 1,000 m longer, and keeps 90 off the link from the vault to A.
        search.Prices.Add(new(0, 1), 11);
        search.Run(200, temperaturesMetres: 0);
        search.Current.Routes[0].ShouldBe([1, 2]);
        search.Prices.Clear();
        search.Prices.Add(new(0, 1), 11.2);
        search.Run(200, temperaturesMetres: 0);
        search.Current.Routes[0].ShouldBe([2, 1]);
    }
}

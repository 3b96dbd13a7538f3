using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Tests;

public class WorkingDayProperties
{
    [Fact]
    public void On_tiny_days_the_search_agrees_with_brute_force()
    {
        var wrong = new List<string>();
        for (int seed = 0; seed < 270; seed++)
        {
            var day = RandomWorkingDay.Of(seed, sites: 1 + (seed % 4), vans: 1 + (seed / 4 % 2));

            var solution = Plans.Solve(day, steps: 3_000);

            Plans.Checked(day, solution, $"seed {seed}");
            var (found, best) = (BruteForce.RankOf(day, solution), BruteForce.Best(day));
            bool agree = found with { Metres = 0 } == best with { Metres = 0 } && Math.Abs(found.Metres - best.Metres) <= 1;
            wrong.AddRange(agree ? [] : [$"seed {seed}, {RandomWorkingDay.FieldsOf(seed)}: {found}, not {best}"]);
        }

        wrong.ShouldBeEmpty();
    }

    [Theory]
    [InlineData(25, 5, 54)]
    [InlineData(330, 60, 2)]
    public void With_each_field_on_and_off_every_plan_passes_the_checker(int sites, int vans, int days)
    {
        for (int seed = 0; seed < days; seed++)
        {
            var day = RandomWorkingDay.Of(seed, sites, vans, hours: 6);

            var plan = Plans.Checked(day, Plans.Solve(day, steps: 300, threads: 1 + (seed % 2)), $"seed {seed}");

            plan.Routes.ShouldAllBe(route => (route.Trip ?? 1) <= day.VehicleOf(route.Vehicle).MaxTrips);
        }
    }

    [Fact]
    public void Every_width_of_vector_gives_the_same_plan()
    {
        var problem = RoutingProblem.Of(RandomWorkingDay.Of(seed: 3, sites: 40, vans: 8, hours: 8, WorkingField.All, _ => Rules.None));

        var plans = ScanProperties.Widths.Select(width =>
            RouteSearch.Solve(problem, new(Seconds: null, 1_500), start: null, width, TestContext.Current.CancellationToken).Best);

        plans.Select(plan => string.Join('|', plan.Routes.Select(route => string.Join(',', route)))).Distinct().ShouldHaveSingleItem();
    }

    [Fact]
    public void On_a_large_day_the_one_van_that_suits_two_far_sites_serves_both()
    {
        const int Sites = 600;
        int[] east = [0, .. Enumerable.Range(1, Sites).Select(site => 10 * (site - (Sites / 2)))];
        int[] metres = [.. east.SelectMany(from => east.Select(to => Math.Abs(from - to)))];
        var hours = new Interval(0, 100_000);
        var visits = Enumerable.Range(1, Sites)
            .Select(place => new SiteVisit(place, 1, 0, 0, 0, new(hours)) { Outfits = place is 1 or Sites ? [false, true] : null });
        var vans = Enumerable.Range(0, 70).Select(van => new Van(10, new(hours, Itinerary.NoLimit, null)) { Outfit = van == 69 ? 1 : 0 });
        var problem = new RoutingProblem(new(Sites + 1, metres, metres, TravelSource.Given), [.. visits], [.. vans], hours);

        var solution = RouteSearch.Solve(problem, new(Seconds: null, 20_000), start: null, TestContext.Current.CancellationToken);

        solution.Unserved.ShouldBeEmpty();
    }

    [Fact]
    public void A_large_fleet_with_many_trips_each_fits_the_tables()
    {
        const int Sites = 40;
        int[] metres = [.. Enumerable.Range(0, (Sites + 1) * (Sites + 1)).Select(link => link % (Sites + 2) == 0 ? 0 : 100)];
        var hours = new Interval(0, 100_000);
        var visits = Enumerable.Range(1, Sites).Select(place => new SiteVisit(place, 1, 0, 0, 0, new(hours)));
        var vans = Enumerable.Repeat(new Van(1, new(hours, Itinerary.NoLimit, null)) { MaxTrips = 20 }, 2_000);
        var region = new Region(new(new(Sites + 1, metres, metres, TravelSource.Given), [.. visits], [.. vans], hours));

        region.Load([.. Enumerable.Range(1, Sites)], Enumerable.Range(0, 2_000), priced: true);

        region.Cost[region.Nodes - 1, 0].ShouldBe(100);
        region.Cost[0, region.Nodes - 1].ShouldBe(100);
        region.Cost[region.Nodes - 1, region.Sites].ShouldBe(0);
    }

    [Fact]
    public void One_van_goes_out_again_for_what_it_cannot_carry_at_once()
    {
        var day = new DayBuilder().Site("A", 60).Site("B", 60).Site("C", 60).Van(new Vehicle("van-1", 100) { MaxTrips = 2 });

        var plan = day.Plan();

        plan.Routes.Select(route => route.Trip).ShouldBe([null, 2]);
        plan.Unserved.ShouldHaveSingleItem().Code.ShouldBe("out-of-trips");
    }

    [Theory]
    [InlineData(0, 90)]
    [InlineData(20, 0)]
    public void The_rule_for_fair_days_evens_the_duties_out(int limitMinutes, int spreadMinutes)
    {
        var builder = new DayBuilder { Rules = Rules.None with { DutySpreadMinutes = limitMinutes } };
        var day = "ABCDEFGH".Aggregate(builder, (known, site) => known.Site($"{site}", 10))
            .Van(new Vehicle("large", 70) { Costs = new(PerKm: 1) })
            .Van(new Vehicle("dear", 70) { Costs = new(PerKm: 2) })
            .Build();

        var plan = Plans.Checked(day, Plans.Solve(day));

        DutyFigures.SpreadSeconds(PlanWalk.Of(day, plan.Routes).Duties).ShouldBe(60 * spreadMinutes);
    }
}

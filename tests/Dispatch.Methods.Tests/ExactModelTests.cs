using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Methods.Days;
using Dispatch.Methods.Exact;
using NodaTime;

namespace Dispatch.Methods.Tests;

public sealed class ExactModelTests
{
    [Fact]
    public void It_finds_and_proves_the_best_of_all_plans_of_a_day()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var scenario = Cases.Awkward(seed, sites: 4, days: 1);
            var day = DaysInOrder.Apart(scenario)[0];

            var result = Solve(scenario, ExactOrder.Dispatch);

            result.Proved.ShouldBeTrue($"seed {seed}");
            EveryPlan.Rank(day, result.Days[0]).ShouldBe(EveryPlan.Of(day).Min(plan => EveryPlan.Rank(day, plan)), $"seed {seed}");
        }
    }

    [Fact]
    public void What_it_proves_over_several_days_is_what_the_checker_counts()
    {
        for (int seed = 0; seed < 15; seed++)
        {
            var result = Solve(Cases.Awkward(seed, sites: 3, days: 4));

            result.Proved.ShouldBeTrue($"seed {seed}");
            Violations.Of(result.Days).ShouldBe(result.Aims[^3].AtLeast, 0.01, $"seed {seed}");
            result.Days.Sum(day => day.Waivers.Count).ShouldBe((int)result.Aims[^2].AtLeast, $"seed {seed}");
            (result.Days.Sum(day => day.Metres) / 1000.0).ShouldBe(result.Aims[^1].AtLeast, 1e-6, $"seed {seed}");
        }
    }

    [Theory]
    [InlineData(1, 4)]
    [InlineData(2, 2)]
    [InlineData(3, 0)]
    public void A_lone_site_repeats_both_its_links_once_the_streak_is_long_enough(int maxRepeats, int repeated)
    {
        var scenario = Cases.Even(sites: 1, vans: 1, days: 4)
            .With(network => network with { Rules = new() { MaxLinkRepeats = maxRepeats } });
        var withHoliday = scenario with { Days = [scenario.Days[0], scenario.Days[1] with { Demands = [] }, .. scenario.Days.Skip(2)] };

        Violations.Of(Solve(withHoliday).Days).ShouldBe(repeated);
    }

    [Fact]
    public void It_takes_a_longer_first_day_to_keep_a_link_open_for_the_second()
    {
        // Tuesday has S1 alone, so Monday must neither start nor end there: 2 + 2 + 2 + 0.5 km in place of 2 km. Tuesday is 0.5 + 2.
        var scenario = Cases.Even(sites: 3, vans: 1, days: 2)
            .With(network => network with { Travel = Cases.TravelOf(3, (from, to) => (from + 1) % 4 == to ? 5 : 20) });
        scenario = scenario with { Days = [scenario.Days[0], scenario.Days[1] with { Demands = [new("S1", 10, 0)] }] };

        var result = Solve(scenario);

        result.Days[0].Routes.Single().Stops[1].Site.ShouldBe("S1");
        result.Verdict.ShouldBe("Proved optimal: unserved sites 0, then violations 0, then waivers 0, then kilometres 9.");
    }

    [Fact]
    public void The_visit_gap_goes_by_the_wall_clock_on_the_night_the_clocks_change()
    {
        // London's clocks jump from 01:00 to 02:00. Only from 02:30 is the site two hours, by the clock, from its last visit.
        var (night, even) = (new LocalDate(2027, 3, 28), Cases.Even(sites: 1, vans: 1, days: 1));
        var site = even.Network.Sites[0] with { Hours = OpeningHours.Daily(ClockTime.At(0), ClockTime.At(2, 30)) };
        var london = DateTimeZoneProviders.Tzdb["Europe/London"];
        var network = new Network(london, new("V", default, Cases.Hours(0, 6)), [site], even.Network.Vehicles, even.Network.Travel)
        {
            Rules = new() { MaxLinkRepeats = 0, VisitGapMinutes = 120 },
        };
        Route before = new("van-1", ClockTime.At(0, 20), [new("S1", ClockTime.At(0, 30))], ClockTime.At(0, 45));

        var result = Solve(new(network, [new(night.PlusDays(-1), [before])], [even.Days[0] with { Date = night }]));

        result.Days[0].Routes[0].Stops[0].Start.ShouldBe(ClockTime.At(2, 30));
        result.Aims[^3].ShouldBe(new("violations", 0, Proved: true));
    }

    [Fact]
    public void Stopped_at_once_it_gives_a_sound_plan_and_claims_no_proof()
    {
        var scenario = Cases.Even(sites: 15, vans: 3, days: 3);

        var result = ExactModel.Plan(scenario, new(60), ExactOrder.Paper, new(canceled: true));

        result.Days.ShouldPassTheCheck(scenario).ShouldAllBe(day => day.Unserved.Count == 0);
        result.Proved.ShouldBeFalse();
        result.Verdict.ShouldStartWith("Not proved");
    }

    [Fact]
    public void The_largest_amounts_overflow_nothing()
    {
        var even = Cases.Even(ExactModel.MostSitesInDay, vans: 2, days: 3);
        Vehicle[] vans = [new("van-1", Limits.CashLimit), new("van-2", Limits.CashLimit - 1)];
        var demands = even.Days[0].Demands.Select(demand => demand with { Deliver = Limits.Amount });
        var scenario = even.With(network => network with { Vehicles = vans }) with
        {
            Days = [.. even.Days.Select(day => day with { Demands = [.. demands] })],
        };
        var model = new Google.OrTools.Sat.CpModel();

        Aims.Of(model, Array.ConvertAll(DaysInOrder.Apart(scenario), day => new DayModel(model, day)), scenario, ExactOrder.Paper);

        model.Validate().ShouldBeEmpty();
    }

    [Theory]
    [InlineData(21, 1, "has 21 on its busiest day and 21 in all")]
    [InlineData(13, 5, "has 13 on its busiest day and 65 in all")]
    public void It_refuses_what_is_beyond_its_size(int sites, int days, string cause) =>
        Should.Throw<BadInputException>(() => Solve(Cases.Even(sites, vans: 3, days))).Message.ShouldContain(cause);

    private static ExactResult Solve(Scenario scenario, ExactOrder order = ExactOrder.Paper)
    {
        var result = ExactModel.Plan(scenario, new(Seconds: 600), order, TestContext.Current.CancellationToken);
        result.Days.ShouldPassTheCheck(scenario);
        return result;
    }
}

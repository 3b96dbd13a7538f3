using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Domain.Changes;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Tests;
using Dispatch.Domain.Time;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Answers;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning;
using Dispatch.Publishing.Planning.Decisions;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>What a re-plan keeps, draws, hands over and refuses, with no server.</summary>
public sealed class ReplanTests
{
    private const string Drawn = "10:07 A@10:17 B@10:36 C@10:51 11:06";

    private static readonly Incident Breakdown = new(IncidentKind.VanOutOfService, "", Vehicle: "van-1");

    [Fact]
    public void A_van_that_fails_before_it_leaves_hands_its_route_and_times_to_an_idle_twin()
    {
        var day = Given(ThreeSites().Site("D").Van().Van().Van(cashLimit: 20).Van(), Route(Drawn), Route("09:00 D@09:10 09:25", "van-2"));

        var change = day.Report(Breakdown);

        change.Changed.Select(trip => trip.Vehicle).ShouldBe(["van-1", "van-4"]);
        DayBuilder.Text(change.Changed[1].ToRoute()).ShouldBe(Drawn);
    }

    [Fact]
    public void A_cancelled_stop_leaves_the_others_at_their_drawn_times()
    {
        var day = Given(ThreeSites().Van(), Route(Drawn));

        var change = day.Report(new(IncidentKind.DemandCancelled, "", "A"));

        DayBuilder.Text(change.Changed.Single().ToRoute()).ShouldBe("10:26 B@10:36 C@10:51 11:06");
    }

    [Theory]
    [InlineData(false, 5 * 60, 9 * 60)]
    [InlineData(true, 20, 30)]
    public void A_new_trip_leaves_at_a_drawn_time_and_for_an_emergency_within_one_watch(bool emergency, int leastMinutes, int mostMinutes)
    {
        int Departure(int seed)
        {
            var rules = new DayBuilder().Site("A", deliver: 500).Van().Build();
            var day = new ChangingDay(rules, RepairTests.Published(rules, [])) { Seed = $"{seed}" };
            var news = emergency
                ? EmergencyRules.Post(day.Day, rules.Network, new(new("A", 5, 0), ""), "")
                : FleetRules.Add(day.Day, rules.Network, "big", new("", CashLimit: 500), "");
            return day.Replan(news).Changed.Single().Depart.Seconds - ClockTime.At(8).Seconds;
        }

        int[] afterOpening = [.. Enumerable.Range(0, 20).Select(Departure)];

        afterOpening.Distinct().Count().ShouldBeGreaterThan(17);
        (afterOpening.Max() / 60).ShouldBeInRange(leastMinutes, mostMinutes);
        Departure(3).ShouldBe(afterOpening[3]);
    }

    [Fact]
    public void A_van_that_is_back_in_service_serves_what_its_failure_left_out()
    {
        var day = Given(ThreeSites().Van(), Route(Drawn));
        day.Report(Breakdown).Unserved.Count.ShouldBe(3);
        Decision Add(VanBody body) => FleetRules.Add(day.Day, day.Rules.Network, "van-1", body, "");

        Add(new("", CashLimit: 7)).Refusal.Code.ShouldBe("van-has-other-limits");
        day.Replan(Add(new("Mended"))).Unserved.ShouldBeEmpty();
        Add(new("Mended")).ShouldBe(Decision.Nothing);
    }

    [Fact]
    public void Where_limits_need_an_approver_an_added_van_gets_no_more_than_was_approved()
    {
        var day = Given(ThreeSites().Van(), Route(Drawn));
        var state = day.Day.State;
        var guarded = PublishedDay.Of(state with { Closed = state.Closed with { LimitsNeedApproval = true } });
        var usual = day.Rules.Network.Vehicles[0];
        var large = usual with { Id = "large", CashLimit = 2 * usual.CashLimit };
        string Refusal(decimal cashLimit, Vehicle keptIn = null) =>
            FleetRules.Add(guarded, day.Rules.Network, "large", new("", cashLimit), "", keptIn).Refusal?.Code;

        Refusal(usual.CashLimit).ShouldBeNull();
        Refusal(usual.CashLimit + 1).ShouldBe("van-limit-not-approved");
        Refusal(large.CashLimit, large).ShouldBeNull();
        Refusal(large.CashLimit + 1, large).ShouldBe("van-limit-not-approved");
    }

    [Fact]
    public void A_crew_is_not_replaced_by_someone_who_has_not_seen_it()
    {
        var day = Given(ThreeSites().Van(), Route(Drawn)).Day;
        Precondition Seen() => new([TripProgresses.Of(day).Single().CrewVersion]);
        var stale = Seen();
        day = day.After(ReportRules.AssignCrew(day, "van-1", 1, ["Ali"], stale).Events);

        ReportRules.AssignCrew(day, "van-1", 1, ["Ali"], stale).ShouldBe(Decision.Nothing);
        ReportRules.AssignCrew(day, "van-1", 1, ["Reza"], stale).Refusal.Code.ShouldBe("changed-meanwhile");
        ReportRules.AssignCrew(day, "van-1", 1, ["Reza"], Seen()).Events.ShouldHaveSingleItem();
    }

    [Fact]
    public void A_cancelled_day_calls_its_vans_home_and_leaves_the_rest_over()
    {
        var day = Given(ThreeSites().Site("D").Van().Van(), Route(Drawn), Route("14:00 D@14:10 14:25", "van-2"));
        day.Now = day.Rules.Clock.InstantOf(ClockTime.At(10, 10));

        var change = day.Replan(ChangeRules.Cancel(day.Day, null, "A storm", "sara"), mayWaive: false);

        DayBuilder.Text(change.Plan.Routes.Single()).ShouldBe("10:07 A@10:17 10:32");
        LeftoverRules.Of(day.Day).Select(left => left.Site).ShouldBe(["B", "C", "D"]);
        PlanViews.StatusOf(day.Day.State).ShouldBe(DayStatus.Cancelled);
        EmergencyRules.Post(day.Day, day.Rules.Network, new(new("A", 5, 0), ""), "").Refusal.ShouldBe(ChangeRules.DayCancelled);
    }

    [Fact]
    public void Whatever_befalls_a_day_a_rejected_re_plan_is_followed_by_one_that_needs_no_approver()
    {
        int rejections = 0;
        for (int seed = 0; seed < 250; seed++)
        {
            var random = new Random(seed);
            var rules = RandomDay.Of(seed, sites: 8, vans: 3, hours: 5);
            var day = new ChangingDay(rules, RepairTests.Published(rules)) { Seed = $"{seed}" };
            day.Now += Duration.FromMinutes(40);
            for (int turn = 0; turn < 5; turn++)
            {
                day.Now += Duration.FromMinutes(random.Next(50));
                day.Day = day.Day.After(day.Day.Record(RepairTests.Reports(day.Day, rules, day.Now, random)).Events);
                var news = RepairTests.News(day.Day, rules, random);
                if (news.Refusal is null && day.Replan(news) is { NeedsApproval: true } waiting)
                {
                    rejections++;
                    var rejection = day.Day.Record(new ChangeDropped(waiting.Version, "No", "omid"));
                    day.Replan(rejection, mayWaive: false).NeedsApproval.ShouldBeFalse($"seed {seed}, turn {turn}");
                }
            }
        }

        rejections.ShouldBeGreaterThan(50);
    }

    [Fact]
    public void With_each_field_of_the_working_day_on_and_off_every_re_plan_passes_the_checker()
    {
        int changedTrips = 0;
        for (int seed = 0; seed < 135; seed++)
        {
            var random = new Random(seed);
            var rules = RandomWorkingDay.Of(seed, sites: 8, vans: 3, hours: 6);
            var day = new ChangingDay(rules, RepairTests.Published(rules)) { Seed = $"{seed}" };
            day.Now += Duration.FromMinutes(40);
            for (int turn = 0; turn < 5; turn++)
            {
                day.Now += Duration.FromMinutes(random.Next(60));
                day.Day = day.Day.After(day.Day.Record(RepairTests.Reports(day.Day, rules, day.Now, random)).Events);
                var news = RepairTests.News(day.Day, rules, random);
                changedTrips += news.Refusal is null ? day.Replan(news).Changed.Count : 0;
            }
        }

        changedTrips.ShouldBeGreaterThan(150);
    }

    [Theory]
    [InlineData(1, RulesVersions.Current, false)]
    [InlineData(2, RulesVersions.Current, true)]
    [InlineData(5, RulesVersions.First, false)]
    public void A_plan_that_leaves_over_a_fifth_unserved_waits_for_a_person(int unserved, int rulesVersion, bool waits)
    {
        var day = Given(ThreeSites().Site("D").Site("E").Van()).Day;
        var plan = day.Plan with { Unserved = [.. day.Plan.Unserved.Take(unserved)] };

        PlanningRules.NeedsApproval(day.State, plan, rulesVersion).ShouldBe(waits);
    }

    // Four plans visit A at four times, with 10 on board. The first is drawn.
    [Theory]
    [InlineData("09:05 A@09:15 09:30", 2.5)]
    [InlineData("10:00 A@10:10 10:25", 10)]
    public void After_a_change_a_stay_counts_as_certain_unless_it_is_within_a_watch_of_its_drawn_time(string changed, double kerbLoss)
    {
        var rules = new DayBuilder().Site("A").Van().Build();
        string[] routes = ["09:00 A@09:10 09:25", "11:00 A@11:10 11:25", "13:00 A@13:10 13:25", "15:00 A@15:10 15:25"];
        LotteryEntry[] lottery = [.. routes.Select(route => new LotteryEntry(0.25, [Route(route)]))];

        var figures = ChangedFigures.Of(rules, lottery[0].Routes, PlanWalk.Of(rules, [Route(changed)]).Legs, lottery);

        (figures.LossTo(Robber.Kerb), figures.LossTo(Robber.Link)).ShouldBe((kerbLoss, 10));
        ChangedFigures.Of(rules, lottery[0].Routes, [], lottery).Loss.ShouldBe(0);
    }

    private static DayBuilder ThreeSites() => new DayBuilder().Site("A").Site("B").Site("C");

    private static Route Route(string text, string vehicle = "van-1") => DayBuilder.Route(text, vehicle);

    private static ChangingDay Given(DayBuilder builder, params Route[] routes)
    {
        var rules = builder.Build();
        return new(rules, RepairTests.Published(rules, routes));
    }
}

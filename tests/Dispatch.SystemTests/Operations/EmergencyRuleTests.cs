using Dispatch.Api.Operations;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Platform.Events;
using Dispatch.Publishing;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;
using NodaTime;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

/// <summary>On a published day that leaves B1's demand unserved, and on which no van serves any emergency.</summary>
public sealed class EmergencyRuleTests
{
    private static readonly Network Network = Of(2).Network;

    private PublishedDay _day;

    public EmergencyRuleTests()
    {
        var closed = new DayReceived(
            Monday, 1, "hash", [new("B1", 900, 200)], [], DayTimes.Of(DateTimeZone.Utc, Network.Vault, Monday), "UTC");
        var published = new RoutesPublished(Monday, 1, new DayPlan(Monday, 0, 0, [], [], []), default);
        _day = PublishedDay.Of(DayState.Fold(new(closed), published));
    }

    [Theory]
    [InlineData(900, 900)]
    [InlineData(400, 900)]
    [InlineData(1500, 1500)]
    public void An_unserved_emergency_for_an_unserved_demand_does_not_double_it(int emergency, int leftOver)
    {
        Post(new(new("B1", emergency, 0), "Try again", Additional: true));

        LeftoverRules.Of(_day).ShouldBe([new("B1", leftOver, 200, 1)]);
    }

    [Fact]
    public void A_served_emergency_leaves_over_only_what_it_did_not_make_up_for()
    {
        Post(new(new("B1", 900, 0), "Try again"));
        var route = new Route("van-1", ClockTime.At(9), [new("B1", ClockTime.At(10))], ClockTime.At(11));
        var trip = Trip.Of(route, site => new(site, 0, 0));
        trip = trip with { Stops = [trip.Stops[0] with { Consignments = _day.Log.Emergencies }] };

        LeftoverRules.Of(_day with { Log = _day.Log with { Trips = [new(trip, 2)] } }).ShouldBe([new("B1", 0, 200, 1)]);
    }

    [Fact]
    public void An_added_van_serves_the_emergency_and_not_also_the_demand_that_it_makes_up_for()
    {
        var network = Of(1).Network;
        var rules = new PlanningDay(network, Monday, [new("B1", 70_000, 200)], History.None);
        var day = new ChangingDay(rules, RepairTests.Published(rules, []));
        day.Replan(Decision.Nothing).Unserved.ShouldHaveSingleItem();
        day.Replan(EmergencyRules.Post(day.Day, network, new(new("B1", 70_000, 0), "Try again"), "sara")).Unserved.Count.ShouldBe(2);

        var change = day.Replan(day.Day.Record(new VanAdded(new("large", 500_000), "Hired", "sara")));

        change.Changed.Sum(trip => trip.Load).ShouldBe(70_000);
        change.Plan.Unserved.Single().Code.ShouldBe("made-up-by-emergency");
        LeftoverRules.Of(day.Day).ShouldBe([new("B1", 0, 200, 1)]);
    }

    [Fact]
    public void A_correction_makes_up_for_the_same_demand_and_an_additional_emergency_is_a_need_of_its_own()
    {
        Post(new(new("B1", 900, 0), "Try again"));
        Post(new(new("B1", 1000, 0), "More"));
        Post(new(new("B1", 50, 0), "Coins", Additional: true));

        LeftoverRules.Of(_day).ShouldBe([new("B1", 1050, 200, 1)]);
    }

    [Fact]
    public void Each_of_a_sites_emergencies_is_listed_and_corrected_by_its_number_and_a_repeat_changes_nothing()
    {
        EmergencyRequest[] requests =
        [
            new(new("B2", 10, 0), "First", Additional: true),
            new(new("B2", 20, 0), "Second", Additional: true),
            new(new("B2", 15, 0), "First, corrected", Corrects: 1),
        ];
        foreach (var request in requests)
        {
            Post(request).Events.ShouldHaveSingleItem();
            Post(request).ShouldBe(Decision.Nothing);
        }

        Post(new(new("B2", 16, 0), "From a page opened earlier", Corrects: 1)).Refusal.Code.ShouldBe("stale-version");
        _day.Log.Emergencies.Select(emergency => EmergencyRules.ViewOf(_day, emergency))
            .Select(view => (view.Number, view.Deliver, view.State))
            .ShouldBe([(1, 10, EmergencyState.Corrected), (2, 20, EmergencyState.Unserved), (3, 15, EmergencyState.Unserved)]);
    }

    private Decision Post(EmergencyRequest request)
    {
        var decision = EmergencyRules.Post(_day, Network, request, "sara");
        _day = _day.After(decision.Events);
        return decision;
    }
}

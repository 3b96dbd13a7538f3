using Dispatch.Publishing;
using Dispatch.Publishing.Planning;
using Dispatch.Publishing.Planning.Decisions;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.SystemTests;

public sealed class ThinLotteryTests
{
    private static readonly Duration Budget = Duration.FromSeconds(10);

    // The first release is at 07:30.
    private static readonly DayState Day = new(new(
        Town.Monday, 1, "network", [], [], new(At(7, 0), At(7, 30), At(8, 0), At(17, 0)), "UTC"))
    {
        Commitment = new(Town.Monday, Guid.Empty, "commitment", At(7, 0), At(17, 0)),
    };

    [Theory]
    [InlineData(7, 0, 1770)]
    [InlineData(1, 0, 3610)]
    [InlineData(9, 0, 20)]
    public void Planning_may_go_on_until_just_before_its_latest_round_would_be_drawn_from(int hour, int minute, double mostSeconds) =>
        PlanningRules.Start(Day, Guid.Empty, "brief", Budget, At(hour, minute)).MaxSeconds.ShouldBe(mostSeconds);

    [Fact]
    public void An_overdue_attempt_is_at_work_while_its_own_rounds_arrive()
    {
        var attempt = PlanningRules.Start(Day, Guid.Empty, "brief", Budget, At(7, 0));
        var round = new LatestRound(Guid.Empty, attempt.Attempt, 9, "lottery", At(7, 5));

        PlanningRules.IsAtWork(attempt, round, At(7, 6)).ShouldBeTrue();
        PlanningRules.IsAtWork(attempt, round, At(7, 7)).ShouldBeFalse();
        PlanningRules.IsAtWork(attempt with { Attempt = 2 }, round, At(7, 6)).ShouldBeFalse();
        PlanningRules.IsAtWork(attempt, null, At(7, 6)).ShouldBeFalse();
    }

    [Theory]
    [InlineData(false, false, null)]
    [InlineData(true, false, "thin-lottery")]
    [InlineData(false, true, "thin-lottery.unfinished")]
    public void A_draw_from_too_little_work_raises_an_alert_that_lasts_as_long_as_its_plan(bool thin, bool provisional, string? code)
    {
        var pick = new Pick("lottery", 0, new(Town.Monday, 0, 0, [], [], []), null, []) { IsThin = thin, Provisional = provisional };

        var drawn = PlanningRules.DrawAndPublish(Day, pick, "workings", At(7, 1)).Events.Cast<IDayEvent>().Aggregate(Day, DayState.Fold);
        var abandoned = DayState.Fold(drawn, new PlanningAbandoned(Town.Monday, Guid.Empty, "Again", "ann", At(17, 0)));

        (drawn.Alerts.SingleOrDefault()?.Code).ShouldBe(code);
        abandoned.Alerts.ShouldBeEmpty();
    }

    [Fact]
    public void A_thin_lottery_with_no_detour_is_not_blamed_on_time()
    {
        var pick = new Pick("lottery", 0, new(Town.Monday, 0, 0, [], [], []), null, []) { IsThin = true, HasNoDetour = true };

        var events = PlanningRules.DrawAndPublish(Day, pick, "workings", At(7, 1)).Events;

        events.OfType<AlertRaised>().Single().Code.ShouldBe("thin-lottery.no-detour");
    }

    private static Instant At(int hour, int minute) => Town.At(Town.Monday, hour, minute);
}

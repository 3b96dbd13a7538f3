using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;

namespace Dispatch.Planning.Rounds;

/// <summary>Cuts a day's budget into rounds: the shortest plan first, then the lottery, then for a compromise the front.</summary>
internal static class Pacing
{
    /// <summary>A plan with fewer waivers starts the lottery afresh. After this share of its time, it could not be rebuilt.</summary>
    public const double LastRestart = 0.7;

    private const double ShortestShare = 0.2;
    private const double FrontShare = 0.3;
    private const double LinkSettlingShare = 0.04;
    private const double AmbushSettlingShare = 0.08;
    private const int LotteryRounds = 4;

    // A shorter round would be mostly overhead. A longer one would leave a deadline nothing recent to draw from.
    private const double LeastRoundSeconds = 1;
    private const double MostRoundSeconds = 30;

    // Each round sets up tables over all pairs of sites, so a large day gets fewer and longer rounds.
    private const double SecondsPerSquaredSite = 4e-7;

    // A broker takes a message back from a worker that has held it for half an hour.
    private const double MostSearchSeconds = 15 * 60;

    private const double SecondsToPublishAStop = 2e-6;
    private const int UsualPlans = 150;

    // However late the shortest plan came, the lottery gets this share: a lottery of one plan protects nothing.
    private const double LeastShare = 0.04;

    // A lottery is thin until each search has improved its plans this often. That takes about a quarter of the budget on a free core.
    private const double LeastSitesImprovedPerSecond = 8_000;
    private const int LeastImprovements = 60;
    private const int EnoughImprovements = 600;

    // To improve a plan takes several times as long with reloads or costs.
    private const double DutyImprovementsShare = 0.2;

    /// <summary>Whether the lottery has had so little work that it may lose several times what it should.</summary>
    public static bool IsThin(PlanningDay day, GameState state) =>
        state.Game.Loss is not 0 && state.Game.Improvements < NeededImprovements(day, state.Budget);

    /// <summary>The time that settling may take after the lottery's last round, or after an earlier one.</summary>
    public static TimeSpan? SettlingTime(PlanningDay day, GameState state, bool last)
    {
        if (state.Budget.Seconds is not { } seconds)
        {
            return null;
        }

        double lastShare = day.Network.PlaysAmbush ? AmbushSettlingShare : LinkSettlingShare;
        return TimeSpan.FromSeconds(last ? Math.Min(lastShare * seconds, 60) : Math.Min(0.005 * seconds, 1));
    }

    public static bool EndsLottery(Policy policy, GameState state) => state.Goal == SearchGoal.Lottery && state.Spent >= LotteryEnd(policy);

    /// <summary>The next round's state and its order; null when the budget is used up.</summary>
    public static (GameState State, SearchOrder Order)? Next(PlanningDay day, GameState state, double elapsedSeconds)
    {
        var policy = day.Network.Policy;
        var budget = state.Budget;
        var (goal, goalEnd) = GoalOf(policy, state);
        double share = goal == SearchGoal.Lottery ? (goalEnd - ShortestShare) / LotteryRounds : 1;
        var (spent, seconds) = budget.Seconds is { } whole
            ? ByClock(day, state, share * whole, elapsedSeconds)
            : (Reach(state.Spent, share, goalEnd), (double?)null);
        if (state.Spent >= 1 || seconds <= 0)
        {
            return Overtime(day, state, elapsedSeconds);
        }

        long? iterations = budget.Iterations is { } steps ? (long)Math.Ceiling(Math.Min(1e18, steps * (spent - state.Spent))) : null;
        var order = new SearchOrder(state.Round + 1, 0, goal, budget with { Seconds = seconds, Iterations = iterations })
        {
            Shortest = state.Shortest,
            Game = state.Game,
            StartsAt = Progress(state.Spent),
            EndsAt = Progress(spent),
        };
        return (state with { Round = order.Round, Goal = goal, Spent = spent, DueSeconds = elapsedSeconds + (seconds ?? 0) }, order);

        double Progress(double at) => Math.Clamp((at - ShortestShare) / (LotteryEnd(policy) - ShortestShare), 0, 1);
    }

    private static int NeededImprovements(PlanningDay day, PlanningBudget budget)
    {
        double forBudget = LeastSitesImprovedPerSecond * (budget.Seconds ?? 0) / Math.Max(1, day.Demands.Count);
        double needed = Math.Min(forBudget, EnoughImprovements) * (day.Network.HasReloadsOrCosts ? DutyImprovementsShare : 1);
        return (int)Math.Max(needed, LeastImprovements);
    }

    // A busy processor does less in the same seconds, so a thin lottery gets more rounds, each ending once the work is done.
    private static (GameState State, SearchOrder Order)? Overtime(PlanningDay day, GameState state, double elapsedSeconds)
    {
        double secondsLeft = (state.Budget.MostSeconds ?? 0) - elapsedSeconds;
        if (day.Network.Policy != Policy.Lottery || !IsThin(day, state) || secondsLeft < LeastRoundSeconds)
        {
            return null;
        }

        double seconds = Math.Min(secondsLeft, MostRoundSeconds);
        var order = new SearchOrder(state.Round + 1, 0, SearchGoal.Lottery, state.Budget with { Seconds = seconds })
        {
            Shortest = state.Shortest,
            Game = state.Game,
            StartsAt = 0.5,
            EndsAt = 0.5,
            EnoughImprovements = NeededImprovements(day, state.Budget),
        };
        return (state with { Round = order.Round, Goal = order.Goal, Spent = 1, DueSeconds = elapsedSeconds + seconds }, order);
    }

    private static (SearchGoal Goal, double End) GoalOf(Policy policy, GameState state) => policy switch
    {
        Policy.Shortest => (SearchGoal.Shortest, 1),
        _ when state.Shortest is null => (SearchGoal.Shortest, ShortestShare),
        _ when state.Spent < LotteryEnd(policy) => (SearchGoal.Lottery, LotteryEnd(policy)),
        _ => (SearchGoal.Front, 1),
    };

    private static double LotteryEnd(Policy policy) => policy == Policy.Compromise ? 1 - FrontShare : 1;

    // A remainder of under half a round joins the round before it.
    private static double Reach(double from, double round, double end) => from + (1.5 * round) >= end ? end : from + round;

    private static (double Spent, double? Seconds) ByClock(PlanningDay day, GameState state, double evenSeconds, double elapsedSeconds)
    {
        var (goal, goalEnd) = GoalOf(day.Network.Policy, state);
        double whole = state.Budget.Seconds!.Value;

        // The first round also pays for compiling the day, which no later one does, so it is no guide to their overhead.
        double overhead = state.Round > 1 ? Math.Max(0, elapsedSeconds - state.DueSeconds) : 0;
        double least = Math.Max(LeastRoundSeconds, SecondsPerSquaredSite * day.Demands.Count * day.Demands.Count);
        double round = goal == SearchGoal.Lottery ? Math.Max(least, Math.Min(evenSeconds, MostRoundSeconds)) : MostSearchSeconds;
        double start = elapsedSeconds + overhead;
        double end = (goalEnd * whole) - ClosingSeconds(day, state, goal);
        double until = Reach(start, round, end);
        bool continuesLastGoal = state.Shortest is not null && state.Goal == goal && goalEnd == 1;
        double seconds = continuesLastGoal ? until - start : Math.Max(until - start, Math.Min(round, LeastShare * whole));
        return (until == end ? goalEnd : until / whole, seconds);
    }

    // What follows a goal's last round: settling it, then timing and writing every plan of the result.
    private static double ClosingSeconds(PlanningDay day, GameState state, SearchGoal goal)
    {
        int plans = goal == SearchGoal.Shortest ? 1 : Math.Max(UsualPlans, state.Game.Plans.Count);
        double timing = 0.01 + (SecondsToPublishAStop * day.Demands.Count * plans);
        return (goal == SearchGoal.Lottery ? SettlingTime(day, state, last: true)!.Value.TotalSeconds : 0)
            + Math.Min(0.15 * state.Budget.Seconds!.Value, timing);
    }
}

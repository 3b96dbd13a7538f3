using Dispatch.Contracts;
using Dispatch.Domain;

namespace Dispatch.Risk;

/// <summary>Cuts a day's budget into rounds: the shortest plan first, then the lottery, then for a compromise the front.</summary>
internal static class Pacing
{
    private const double ShortestShare = 0.2;
    private const double FrontShare = 0.3;
    private const int LotteryRounds = 4;

    // A shorter round would be mostly overhead. A longer one would leave a deadline nothing recent to draw from.
    private const double LeastRoundSeconds = 1;
    private const double MostRoundSeconds = 30;

    // A broker takes a message back from a worker that has held it for half an hour.
    private const double MostShortestSeconds = 20 * 60;

    // However late the shortest plan came, the lottery gets this share: a lottery of one plan protects nothing.
    private const double LeastShare = 0.04;

    /// <summary>The time that settling may take after the lottery's last round, or after an earlier one.</summary>
    public static TimeSpan? SettlingTime(GameState state, bool last) =>
        state.Budget.Seconds is { } seconds ? TimeSpan.FromSeconds(Math.Min(last ? 0.05 * seconds : 0.005 * seconds, last ? 60 : 1)) : null;

    public static bool EndsLottery(Policy policy, GameState state) => state.Goal == SearchGoal.Lottery && state.Spent >= LotteryEnd(policy);

    /// <summary>The state of the next round and what it may spend; null when the budget is used up.</summary>
    public static (GameState State, SearchOrder Order)? Next(PlanningDay day, GameState state, double elapsedSeconds)
    {
        var (policy, budget) = (day.Network.Policy, state.Budget);
        if (state.Spent >= 1)
        {
            return null;
        }

        var (goal, goalEnd) = state.Shortest is null || policy == Policy.Shortest
            ? (SearchGoal.Shortest, policy == Policy.Shortest ? 1 : ShortestShare)
            : state.Spent < LotteryEnd(policy) ? (SearchGoal.Lottery, LotteryEnd(policy)) : (SearchGoal.Front, 1);
        double share = goal == SearchGoal.Lottery ? (goalEnd - ShortestShare) / LotteryRounds : 1;
        double? seconds = null;
        if (budget.Seconds is { } all)
        {
            share = goal == SearchGoal.Lottery ? Math.Clamp(share * all, LeastRoundSeconds, MostRoundSeconds) / all : MostShortestSeconds / all;
        }

        double spent = state.Spent + (1.5 * share) >= goalEnd ? goalEnd : state.Spent + share;
        if (budget.Seconds is { } whole)
        {
            // The first round also pays for compiling the day, which no later one does, so it is no guide to their overhead.
            double overhead = state.Round > 1 ? Math.Max(0, elapsedSeconds - state.DueSeconds) : 0;
            double Left(double until) => (until * whole) - elapsedSeconds - overhead - (until == goalEnd ? ClosingSeconds(day, state, goal) : 0);
            spent = Left(spent) < 0.25 * share * whole ? goalEnd : spent;
            if (Left(spent) <= 0 && state.Goal == goal && state.Shortest is not null && goalEnd == 1)
            {
                return null;
            }

            seconds = Math.Max(Left(spent), state.Goal == goal ? 0.001 : LeastShare * whole);
        }

        long? iterations = budget.Iterations is { } steps ? (long)Math.Ceiling(Math.Min(1e18, steps * (spent - state.Spent))) : null;
        double Progress(double at) => Math.Clamp((at - ShortestShare) / (LotteryEnd(policy) - ShortestShare), 0, 1);
        var order = new SearchOrder(state.Round + 1, 0, goal, budget with { Seconds = seconds, Iterations = iterations })
        {
            Shortest = state.Shortest,
            Game = state.Game,
            StartsAt = Progress(state.Spent),
            EndsAt = Progress(spent),
        };
        return (state with { Round = order.Round, Goal = goal, Spent = spent, DueSeconds = elapsedSeconds + (seconds ?? 0) }, order);
    }

    private static double LotteryEnd(Policy policy) => policy == Policy.Compromise ? 1 - FrontShare : 1;

    // What follows a goal's last round: settling it, and giving every plan of the result its times.
    private static double ClosingSeconds(PlanningDay day, GameState state, SearchGoal goal) =>
        (goal == SearchGoal.Lottery ? SettlingTime(state, last: true)!.Value.TotalSeconds : 0)
        + Math.Min(0.1 * state.Budget.Seconds!.Value, 0.02)
        + (1e-6 * day.Demands.Count * state.Game.Plans.Count);
}

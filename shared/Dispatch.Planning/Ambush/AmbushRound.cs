using Dispatch.Domain.Days;
using Dispatch.Planning.Links;
using Dispatch.Planning.Rounds;
using Dispatch.Routing;
using Dispatch.Routing.Problems;

namespace Dispatch.Planning.Ambush;

/// <summary>One thread's part in a round against three robbers.</summary>
internal static class AmbushRound
{
    // More plans than these, over all workers and threads, would lower the loss by little and make the lottery slow to check and store.
    private const int MostPlans = 600;
    private const int MostStops = 750_000;

    public static (Solution Shortest, Strategies Game) Search(
        PlanningDay day, RoutingProblem problem, Solution shortest, SearchOrder order, int thread, int seed, Allowance allowance)
    {
        int mostPlans = Math.Min(MostPlans, MostStops / Math.Max(1, shortest.Routes.StopCount)) / (order.Workers * order.Budget.Threads);

        // A visit that misses the gap whenever it is made would otherwise be made at one second in every plan.
        var relaxed = problem.WithUnavoidableMissesFree();
        var search = new AmbushSearch(day, relaxed, relaxed.SolutionOf(shortest.Routes), PathMemo.Of(day, thread), seed);
        var (found, game) = search.Run(
            order with { Game = order.Game.Part(thread, order.Budget.Threads) }, Math.Max(AmbushSearch.LeastPlans, mostPlans), allowance);
        var best = problem.SolutionOf(found.Routes);
        return (best.IsBetterThan(shortest) ? best : shortest, game);
    }
}

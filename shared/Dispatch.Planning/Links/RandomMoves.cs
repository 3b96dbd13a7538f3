using Dispatch.Routing;
using Dispatch.Routing.Problems;

namespace Dispatch.Planning.Links;

/// <summary>
/// Random changes to a plan, for when the search keeps finding plans that the game has already. Cheapest insertion cannot build
/// every order of stops, and on a small day the equilibrium may need one that it cannot.
/// </summary>
internal static class RandomMoves
{
    private const int Tries = 20;

    /// <summary>A peer of the plan some random moves away; the plan itself if none turns up.</summary>
    public static Solution Of(RoutingProblem problem, Solution plan, Random random)
    {
        for (int attempt = 0; attempt < Tries; attempt++)
        {
            var routes = plan.Routes.EditableCopy();
            do
            {
                MoveRun(routes, random);
            }
            while (random.Next(3) > 0);

            if (problem.Evaluate(routes) is { } moved && moved.IsPeerOf(plan))
            {
                return moved;
            }
        }

        return plan;
    }

    // Takes a run of stops out of one route and puts it, either way round, anywhere in any.
    private static void MoveRun(EditablePlan routes, Random random)
    {
        int[] driving = [.. routes.DrivenVans];
        int from = driving[random.Next(driving.Length)];
        int to = random.Next(routes.Count);
        int first = random.Next(routes[from].Length);
        int end = random.Next(first, routes[from].Length) + 1;
        int[] run = routes[from][first..end];
        if (random.Next(2) == 0)
        {
            Array.Reverse(run);
        }

        routes.Assign(from, [.. routes[from][..first], .. routes[from][end..]]);
        int at = random.Next(routes[to].Length + 1);
        routes.Assign(to, [.. routes[to][..at], .. run, .. routes[to][at..]]);
    }
}

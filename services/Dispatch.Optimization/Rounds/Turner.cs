using System.Runtime.CompilerServices;
using Dispatch.Domain;
using Dispatch.Games;
using Dispatch.Routing;

namespace Dispatch.Optimization;

/// <summary>
/// Turns routes: drives the same ring of stops the other way round, or enters it at another stop. That moves the heaviest loads to
/// other links for few metres, and ruin and recreate seldom gets there, because it would have to rebuild the whole route at once.
/// </summary>
internal sealed class Turner(PlanningDay day, RoutingProblem problem, Random random)
{
    private readonly RouteCheck _check = new(problem);
    private readonly PricedRoute _route = new(day);
    private int _vehicle;
    private int _waivers;

    /// <summary>Tidies each route's cheapest few turns, and takes the best if it costs less than the route plus a random slack.</summary>
    public void Turn(int[][] routes, SmoothedGame game, int turnsTidied, double meanSlackMetres)
    {
        for (_vehicle = 0; _vehicle < routes.Length; _vehicle++)
        {
            if (routes[_vehicle].Length is > 1 and <= PricedRoute.MostStops && _check.WaiversOf(_vehicle, routes[_vehicle]) is { } waivers)
            {
                _waivers = waivers;
                _route.Load(routes[_vehicle], game);
                routes[_vehicle] = BestTurn(routes[_vehicle], turnsTidied, -meanSlackMetres * Math.Log(1 - random.NextDouble()));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] BestTurn(int[] route, int turnsTidied, double slackMetres)
    {
        Span<int> order = stackalloc int[route.Length + 2];
        Span<double> costs = stackalloc double[2 * route.Length];
        Span<int> turns = stackalloc int[costs.Length];
        for (int turn = 0; turn < turns.Length; turn++)
        {
            Arrange(order, turn);
            (turns[turn], costs[turn]) = (turn, _route.Measure(order));
        }

        Arrange(order, 0);
        var (best, toBeat) = (new int[route.Length], Tidy(order) + slackMetres);
        _route.WritePlaces(order, best);
        costs.Sort(turns);
        for (int at = 0; at < turns.Length && turnsTidied > 0; at++)
        {
            Arrange(order, turns[at]);
            if (turns[at] != 0 && IsAllowed(order))
            {
                turnsTidied--;
                if (Tidy(order) is var cost && cost < toBeat)
                {
                    toBeat = cost;
                    _route.WritePlaces(order, best);
                }
            }
        }

        return best;
    }

    // Even turns keep the direction; half the number is the stop to enter at.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Arrange(Span<int> order, int turn)
    {
        for (int at = 1, stops = order.Length - 2, stop = turn / 2; at <= stops; at++)
        {
            stop = stop == stops ? 1 : stop + 1;
            order[turn % 2 == 0 ? at : stops + 1 - at] = stop;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Tidy(Span<int> order)
    {
        Span<int> changed = stackalloc int[order.Length];
        double cost = _route.Measure(order), before;
        do
        {
            before = cost;
            for (int first = 1; first < order.Length - 2; first++)
            {
                if (_route.TryImprove(order, first, changed) && IsAllowed(changed))
                {
                    changed.CopyTo(order);
                    cost = _route.Measure(order);
                }
            }
        }
        while (cost < before);

        return cost;
    }

    private bool IsAllowed(ReadOnlySpan<int> order)
    {
        Span<int> places = stackalloc int[order.Length - 2];
        _route.WritePlaces(order, places);
        return _check.WaiversOf(_vehicle, places) == _waivers;
    }
}

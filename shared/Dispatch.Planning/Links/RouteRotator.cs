using System.Runtime.CompilerServices;
using Dispatch.Domain;
using Dispatch.Routing;

namespace Dispatch.Planning;

/// <summary>
/// Turns routes: drives the same ring of stops the other way round, or enters it at another stop. That moves the heaviest loads to
/// other links for few metres, and ruin and recreate seldom gets there, because it would have to rebuild the whole route at once.
/// </summary>
internal sealed class RouteRotator(PlanningDay day, RoutingProblem problem, LinkPrices prices, Random random)
{
    private readonly RouteCheck _check = new(problem);
    private readonly PricedRoute _route = new(day);
    private int _vehicle;
    private int _waivers;

    /// <summary>Tidies the route's cheapest other turn, and takes it if it costs less than the route plus a random slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Turn(int vehicle, int[] route, double meanSlackMetres)
    {
        if (route.Length is < 2 or > PricedRoute.MostStops || _check.WaiversOf(vehicle, route) is not { } waivers)
        {
            return route;
        }

        (_vehicle, _waivers) = (vehicle, waivers);
        _route.Load(route, prices);
        return BestTurn(route, -meanSlackMetres * Math.Log(1 - random.NextDouble()));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] BestTurn(int[] route, double slackMetres)
    {
        Span<int> order = stackalloc int[route.Length + 2];
        Span<double> costs = stackalloc double[2 * route.Length];
        for (int turn = 0; turn < costs.Length; turn++)
        {
            Arrange(order, turn);
            costs[turn] = _route.Measure(order);
        }

        Arrange(order, 0);
        var (best, toBeat) = (new int[route.Length], Tidy(order) + slackMetres);
        _route.WritePlaces(order, best);
        for (int turn = 0, left = costs.Length - 1; left > 0; left--)
        {
            costs[turn] = double.MaxValue;
            for (int other = 0; other < costs.Length; other++)
            {
                turn = costs[other] < costs[turn] ? other : turn;
            }

            Arrange(order, turn);
            if (IsAllowed(order))
            {
                if (Tidy(order) < toBeat)
                {
                    _route.WritePlaces(order, best);
                }

                break;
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

using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Routing;
using Dispatch.Routing.Problems;

namespace Dispatch.Planning.Links;

/// <summary>
/// Rotates routes: drives the same ring of stops the other way round, or enters it at another stop. That moves the heaviest loads to
/// other links for few metres, and ruin and recreate seldom gets there, because it would have to rebuild the whole route at once.
/// </summary>
internal sealed class RouteRotator(PlanningDay day, RoutingProblem problem, LinkPrices prices, Random random)
{
    private readonly RouteCheck _check = new(problem);
    private readonly PricedRoute _route = new(day);
    private int _vehicle;
    private int _waivers;

    /// <summary>Improves the route's cheapest other rotation, and takes it if it costs less than the route plus a random slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Rotate(int vehicle, int[] route, double meanSlackMetres)
    {
        if (route.Length is < 2 or > PricedRoute.MostStops || route.Contains(Network.VaultPlace)
            || _check.WaiversOf(vehicle, route) is not { } waivers)
        {
            return route;
        }

        _vehicle = vehicle;
        _waivers = waivers;
        _route.Load(route, prices);
        double slackMetres = -meanSlackMetres * Math.Log(1 - random.NextDouble());
        return BestRotation(route, slackMetres);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] BestRotation(int[] route, double slackMetres)
    {
        Span<int> order = stackalloc int[route.Length + 2];
        Span<double> costs = stackalloc double[2 * route.Length];
        for (int rotation = 0; rotation < costs.Length; rotation++)
        {
            Arrange(order, rotation);
            costs[rotation] = _route.Measure(order);
        }

        Arrange(order, 0);
        double toBeat = ImproveLocally(order) + slackMetres;
        int[] best = new int[route.Length];
        _route.WritePlaces(order, best);
        int cheapest = 0;
        for (int left = costs.Length - 1; left > 0; left--)
        {
            costs[cheapest] = double.MaxValue;
            for (int other = 0; other < costs.Length; other++)
            {
                cheapest = costs[other] < costs[cheapest] ? other : cheapest;
            }

            Arrange(order, cheapest);
            if (IsAllowed(order))
            {
                if (ImproveLocally(order) < toBeat)
                {
                    _route.WritePlaces(order, best);
                }

                break;
            }
        }

        return best;
    }

    // Even rotations keep the direction; half the number is the stop to enter at.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Arrange(Span<int> order, int rotation)
    {
        int stops = order.Length - 2;
        int stop = rotation / 2;
        bool isForwards = rotation % 2 == 0;
        for (int at = 1; at <= stops; at++)
        {
            stop = stop == stops ? 1 : stop + 1;
            order[isForwards ? at : stops + 1 - at] = stop;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ImproveLocally(Span<int> order)
    {
        Span<int> changed = stackalloc int[order.Length];
        double cost = _route.Measure(order);
        double before;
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

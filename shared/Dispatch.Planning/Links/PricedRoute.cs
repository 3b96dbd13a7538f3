using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Routing;

namespace Dispatch.Planning.Links;

/// <summary>
/// One route's stops at the game's prices, to be tried in other orders. An <i>order</i> lists the stops by their numbers in the route
/// as it came, from 1, with the vault, 0, at both ends. Its cost is metres plus the price of the cash on each leg.
/// </summary>
internal sealed class PricedRoute(PlanningDay day)
{
    public const int MostStops = 62;

    private const int Side = MostStops + 2;
    private const double NoRoadMetres = 1e12;
    private const double LeastGainMetres = 0.01;

    private readonly (double Metres, double Price)[] _links = new (double, double)[Side * Side];
    private readonly int[] _stopAt = new int[day.Network.Places];
    private readonly (double Deliver, double Collect)[] _amounts = [.. Enumerable.Range(0, day.Network.Places)
        .Select(place => day.DemandAt(place) is { } demand ? ((double)demand.Deliver, (double)demand.Collect) : (0, 0))];

    private readonly int[] _places = new int[Side];
    private readonly double[] _cashGains = new double[Side];

    // By position in the order last measured: the cash on leaving it, and the cost and the prices of the legs up to it.
    private readonly double[] _cash = new double[Side];
    private readonly double[] _costs = new double[Side];
    private readonly double[] _prices = new double[Side];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(int[] route, LinkPrices prices)
    {
        var travel = day.Network.Travel;
        route.CopyTo(_places, 1);
        _cash[0] = 0;
        ReadOnlySpan<int> places = _places.AsSpan(0, route.Length + 1);
        for (int from = 0; from < places.Length; from++)
        {
            var (deliver, collect) = _amounts[places[from]];
            _cash[0] += deliver;
            _cashGains[from] = collect - deliver;
            _stopAt[places[from]] = from;
            for (int to = 0; to < places.Length; to++)
            {
                bool hasRoad = travel.HasRoad(places[from], places[to]);
                _links[(from * Side) + to] = (hasRoad ? travel.Metres(places[from], places[to]) : NoRoadMetres, 0);
            }
        }

        foreach (int site in route)
        {
            foreach (var (link, price) in prices.At(site))
            {
                // A place that is not on this route has a stop number left over from another.
                int to = _stopAt[link.To];
                if (to < places.Length && places[to] == link.To)
                {
                    _links[(_stopAt[link.From] * Side) + to].Price = price;
                }
            }
        }
    }

    public void WritePlaces(ReadOnlySpan<int> order, Span<int> places)
    {
        for (int stop = 0; stop < places.Length; stop++)
        {
            places[stop] = _places[order[stop + 1]];
        }
    }

    /// <summary>The order's cost. It also readies <see cref="TryImprove"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Measure(ReadOnlySpan<int> order)
    {
        for (int at = 1; at < order.Length; at++)
        {
            var (metres, price) = _links[(order[at - 1] * Side) + order[at]];
            _costs[at] = _costs[at - 1] + metres + (price * _cash[at - 1]);
            _prices[at] = _prices[at - 1] + price;
            _cash[at] = _cash[at - 1] + _cashGains[order[at]];
        }

        return _costs[order.Length - 1];
    }

    /// <summary>
    /// Looks among the runs of stops that begin at <paramref name="first"/> for the best change: reversing the run, or moving one of
    /// its ends to the other. Each is priced in constant time. It writes the order, changed if one pays.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryImprove(ReadOnlySpan<int> order, int first, Span<int> changed)
    {
        int before = order[first - 1];
        int head = order[first];
        double cashIn = _cash[first - 1];
        var best = new Change(Move.None, Last: 0, LeastGainMetres);
        double backCost = 0;
        double backPrices = 0;
        for (int last = first + 1; last < order.Length - 1; last++)
        {
            int tail = order[last];
            int after = order[last + 1];
            double cashOut = _cash[last];
            var back = _links[(tail * Side) + order[last - 1]];
            backPrices += back.Price;
            backCost += back.Metres + (back.Price * cashIn) + (backPrices * _cashGains[tail]);
            double now = _costs[last + 1] - _costs[first - 1];
            double reversed = LegCost(before, tail, cashIn) + backCost + LegCost(head, after, cashOut);
            double headLast = LegCost(before, order[first + 1], cashIn) + RunCost(first + 1, last, -_cashGains[head])
                + LegCost(tail, head, cashOut - _cashGains[head]) + LegCost(head, after, cashOut);
            double tailFirst = LegCost(before, tail, cashIn) + LegCost(tail, head, cashIn + _cashGains[tail])
                + RunCost(first, last - 1, _cashGains[tail]) + LegCost(order[last - 1], after, cashOut);
            best = best.OrBetter(new(Move.Reverse, last, now - reversed));
            best = best.OrBetter(new(Move.HeadToEnd, last, now - headLast));
            best = best.OrBetter(new(Move.TailToFront, last, now - tailFirst));
        }

        order.CopyTo(changed);
        if (best.Move == Move.None)
        {
            return false;
        }

        Apply(best.Move, order[first..(best.Last + 1)], changed[first..(best.Last + 1)]);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Apply(Move move, ReadOnlySpan<int> run, Span<int> changed)
    {
        for (int at = 0; at < run.Length; at++)
        {
            int source = move switch
            {
                Move.HeadToEnd => (at + 1) % run.Length,
                Move.TailToFront => (at + run.Length - 1) % run.Length,
                _ => run.Length - 1 - at,
            };
            changed[at] = run[source];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LegCost(int from, int to, double cash)
    {
        var (metres, price) = _links[(from * Side) + to];
        return metres + (price * cash);
    }

    // The legs between two positions, with so much more cash on each.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RunCost(int first, int last, double moreCash) =>
        _costs[last] - _costs[first] + ((_prices[last] - _prices[first]) * moreCash);

    private enum Move
    {
        None,
        Reverse,
        HeadToEnd,
        TailToFront,
    }

    /// <summary>A move of the run of stops that ends at the position <paramref name="Last"/>.</summary>
    private readonly record struct Change(Move Move, int Last, double GainMetres)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Change OrBetter(Change other) => other.GainMetres > GainMetres ? other : this;
    }
}

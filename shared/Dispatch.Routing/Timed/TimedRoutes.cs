using System.Numerics;
using System.Runtime.CompilerServices;
using Dispatch.Routing.Problems;

namespace Dispatch.Routing.Timed;

/// <summary>A leg to put a site into, and what that adds before its stays are priced.</summary>
internal readonly record struct Insertion(int Leg, float UntimedCost);

/// <summary>
/// A region's routes, with what each would cost at every departure. For each leg it keeps four rows by the slot of departure: the cost
/// of the stays before the leg and of those after it, and for each the price of one more unit of cash. So an insertion is priced at all
/// departures in one pass of vectors: its delivery rides through the stays before it, its collection through those after, and those
/// after are moved by the time that it takes.
/// </summary>
internal sealed class TimedRoutes(RoutingProblem problem, TimedRegion region, StayPrices stays)
{
    private const int RowsPerLeg = 4;

    private readonly int _rowLength = stays.Slots.RowLength;
    private readonly float[] _perCash = stays.PerCash;
    private readonly float[] _penalties = stays.Penalties;
    private float[] _rows = [];

    // A leg goes by the node that it leaves or, if that is the vault, by a number of its route's own after the sites.
    private LegSummary[] _legs = [];
    private RouteSummary[] _routes = [];
    private int[][] _stops = [];

    public int Count => region.Vans.Count;

    /// <summary>The region's sites, and one more for each route.</summary>
    public int Legs => region.Sites + Count;

    public Span<int> StopsOf(int route) => _stops[route].AsSpan(0, _routes[route].Stops);

    /// <summary>Metres, and prices at the best departure.</summary>
    public float CostOf(int route) => _routes[route].Cost;

    /// <summary>Negative for a site that is in no route.</summary>
    public int RouteOf(int leg) => _legs[leg].Route;

    /// <summary>How many stops come before the leg.</summary>
    public int IndexOf(int leg) => _legs[leg].Index;

    public void Load(FleetPlan plan)
    {
        if (_legs.Length < Legs || _routes.Length < Count)
        {
            _legs = new LegSummary[2 * Legs];

            // The rows after the last leg's stay 0.
            _rows = new float[RowOf(_legs.Length + 1)];
            _routes = new RouteSummary[2 * Count];
            _stops = [.. _routes.Select(_ => new int[_legs.Length])];
        }

        for (int route = 0; route < Count; route++)
        {
            var van = problem.Vans[region.Vans[route]];
            int[] places = plan[region.Vans[route]];

            // Floats may put a full van just over its limit, and the judge counts exactly.
            _routes[route].CashLimit = (float)(van.Limit * problem.CashPerUnit * (1 + 1e-6));
            _routes[route].MaxSeconds = Math.Min(van.MaxSeconds, van.Duty.Hours.Last - van.Duty.Hours.First);
            _routes[route].Stops = places.Length;
            for (int stop = 0; stop < places.Length; stop++)
            {
                _stops[route][stop] = region.NodeOf(places[stop]);
            }

            Refresh(route);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(int route, ReadOnlySpan<int> stops)
    {
        stops.CopyTo(_stops[route]);
        _routes[route].Stops = stops.Length;
        Refresh(route);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(int route, int first, int count)
    {
        var stops = StopsOf(route);
        foreach (int site in stops.Slice(first, count))
        {
            _legs[site].Route = -1;
        }

        stops[(first + count)..].CopyTo(stops[first..]);
        _routes[route].Stops -= count;
        Refresh(route);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(int site, int leg)
    {
        int route = _legs[leg].Route;
        int index = _legs[leg].Index;
        _routes[route].Stops++;
        var stops = StopsOf(route);
        stops[index..^1].CopyTo(stops[(index + 1)..]);
        stops[index] = site;
        Refresh(route);
    }

    /// <summary>
    /// Writes the insertions that add least in metres and in the prices of links, the cheapest first, and returns their number. They keep
    /// every limit that needs no timetable.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Shortlist(int site, Span<Insertion> shortlist)
    {
        var node = region.Nodes[site];
        var linksInto = region.LinksInto(site);
        var linksFrom = region.LinksFrom(site);
        var legs = _legs.AsSpan(0, Legs);
        int count = 0;
        float toBeat = TimedRegion.Barred / 2;
        for (int at = 0; at < legs.Length; at++)
        {
            ref readonly var leg = ref legs[at];
            ref readonly var into = ref linksInto[leg.From];
            ref readonly var onward = ref linksFrom[leg.To];
            float cost = into.Metres + onward.Metres - leg.Cost;
            if (cost >= toBeat || leg.Route < 0 || node.Deliver > leg.RoomBefore || node.Collect > leg.RoomAfter)
            {
                continue;
            }

            cost += (into.PerCash * (leg.Cash + node.Deliver)) + (leg.PriceBefore * node.Deliver);
            cost += (onward.PerCash * (leg.Cash + node.Collect)) + (leg.PriceAfter * node.Collect);
            int seconds = into.Seconds + node.ServiceSeconds + onward.Seconds;
            if (cost >= toBeat || seconds > leg.MostSeconds || into.Seconds > leg.LongestSeconds)
            {
                continue;
            }

            count = Math.Min(count + 1, shortlist.Length);
            int rank = count - 1;
            for (; rank > 0 && shortlist[rank - 1].UntimedCost > cost; rank--)
            {
                shortlist[rank] = shortlist[rank - 1];
            }

            shortlist[rank] = new(at, cost);
            toBeat = count == shortlist.Length ? shortlist[^1].UntimedCost : toBeat;
        }

        return count;
    }

    /// <summary>What an insertion adds to the price of the route's stays, with the best departure before and after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float TimedCost(int site, int at)
    {
        ref readonly var leg = ref _legs[at];
        ref readonly var node = ref region.Nodes[site];
        ref readonly var route = ref _routes[leg.Route];
        int arrives = leg.Leaves + region.Link(leg.From, site).Seconds;
        int delaySeconds = arrives + node.ServiceSeconds + region.Link(site, leg.To).Seconds - leg.Arrives;
        int delay = Math.Max(0, (delaySeconds + (Slots.Seconds / 2)) / Slots.Seconds);
        int own = node.Row + (arrives / Slots.Seconds);
        int before = RowOf(at);
        int after = before + (2 * _rowLength) + delay;
        var deliver = new Vector<float>(node.Deliver);
        var collect = new Vector<float>(node.Collect);
        var exposed = new Vector<float>(leg.Cash + float.MaxNative(node.Deliver, node.Collect));
        var least = new Vector<float>(float.PositiveInfinity);
        float[] rows = _rows;
        for (int slot = 0; slot < route.Departures - delay; slot += Rows.Width)
        {
            var earlier = rows.At(before + slot) + (deliver * rows.At(before + _rowLength + slot));
            var later = rows.At(after + slot) + (collect * rows.At(after + _rowLength + slot));
            var stay = _penalties.At(own + slot) + (exposed * _perCash.At(own + slot));
            least = Vector.MinNative(least, earlier + later + stay);
        }

        return least.Least() - route.StaysCost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RowOf(int leg) => leg * RowsPerLeg * _rowLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LegAt(int route, int index) => index == 0 ? region.Sites + route : _stops[route][index - 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh(int number)
    {
        ref var route = ref _routes[number];
        var stops = StopsOf(number);
        float cash = 0;
        foreach (int site in stops)
        {
            cash += region.Nodes[site].Deliver;
        }

        float cost = 0;
        float prices = 0;
        float mostCash = 0;
        int seconds = 0;
        int here = region.Vault;
        for (int index = 0; index <= stops.Length; index++)
        {
            int there = index < stops.Length ? stops[index] : region.Vault;
            ref readonly var link = ref region.Link(here, there);
            mostCash = float.MaxNative(mostCash, cash);
            ref var leg = ref _legs[LegAt(number, index)];
            leg = new() { Route = number, Index = index, From = here, To = there, Cash = cash, Leaves = seconds, PriceBefore = prices };
            leg.Arrives = seconds + link.Seconds;
            leg.Cost = link.Metres + (cash * link.PerCash);
            leg.RoomBefore = route.CashLimit - mostCash;
            leg.LongestSeconds = problem.Rules.LongestLegSeconds(index);
            cost += leg.Cost;
            prices += link.PerCash;
            seconds = leg.Arrives + region.Nodes[there].ServiceSeconds;
            cash += region.Nodes[there].Collect - region.Nodes[there].Deliver;
            here = there;
        }

        // A removal may leave a longer way than there was, where travel does not obey the triangle inequality.
        bool fits = seconds <= route.MaxSeconds;
        route.Departures = fits ? stays.Slots.Count - (seconds / Slots.Seconds) : 0;
        SumBackwards(number, route.MaxSeconds - seconds);
        route.StaysCost = fits ? SumStays(number) : 0;
        route.Cost = fits ? cost + route.StaysCost : TimedRegion.Barred;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumBackwards(int route, int spareSeconds)
    {
        float prices = 0;
        float mostCash = 0;
        for (int index = _routes[route].Stops; index >= 0; index--)
        {
            ref var leg = ref _legs[LegAt(route, index)];
            mostCash = float.MaxNative(mostCash, leg.Cash);
            leg.RoomAfter = _routes[route].CashLimit - mostCash;
            leg.PriceAfter = prices;
            leg.MostSeconds = spareSeconds < 0 ? -1 : spareSeconds + leg.Arrives - leg.Leaves;
            prices += region.Link(leg.From, leg.To).PerCash;
        }
    }

    // Fills the rows of every leg, and returns the cost of the stays at the best departure.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float SumStays(int route)
    {
        int stops = _routes[route].Stops;
        int departures = _routes[route].Departures;
        int first = RowOf(LegAt(route, 0));
        var load = new Vector<float>(_legs[LegAt(route, 0)].Cash);
        for (int slot = 0; slot < departures; slot += Rows.Width)
        {
            var price = _perCash.At(stays.DepartureRow + slot);
            (load * price).CopyTo(_rows, first + slot);
            price.CopyTo(_rows, first + _rowLength + slot);
        }

        for (int index = 0; index < stops; index++)
        {
            AddStay(LegAt(route, index), RowOf(LegAt(route, index)), RowOf(LegAt(route, index + 1)), departures);
        }

        // A delayed insertion reads up to one vector past the last departure.
        int after = 2 * _rowLength;
        for (int index = stops; index >= 0; index--)
        {
            int from = index == stops ? RowOf(_legs.Length) : RowOf(LegAt(route, index + 1)) + after;
            AddStay(LegAt(route, index), from, RowOf(LegAt(route, index)) + after, departures + Rows.Width);
        }

        var least = new Vector<float>(float.PositiveInfinity);
        for (int slot = 0; slot < departures; slot += Rows.Width)
        {
            least = Vector.MinNative(least, _rows.At(first + slot) + _rows.At(first + after + slot));
        }

        return least.Least();
    }

    // Writes a pair of rows as another pair plus the stay at the end of a leg.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddStay(int at, int from, int to, int departures)
    {
        ref readonly var leg = ref _legs[at];
        ref readonly var node = ref region.Nodes[leg.To];
        int row = node.Row + (leg.Arrives / Slots.Seconds);
        var exposed = new Vector<float>(leg.Cash + float.MaxNative(0, node.Collect - node.Deliver));
        float[] rows = _rows;
        for (int slot = 0; slot < departures; slot += Rows.Width)
        {
            var price = _perCash.At(row + slot);
            (rows.At(from + slot) + _penalties.At(row + slot) + (exposed * price)).CopyTo(rows, to + slot);
            (rows.At(from + _rowLength + slot) + price).CopyTo(rows, to + _rowLength + slot);
        }
    }

    /// <summary>Its times are seconds after the departure.</summary>
    private struct LegSummary
    {
        public int Route;
        public int Index;
        public int From;
        public int To;
        public int Leaves;
        public int Arrives;

        /// <summary>How long it may take, with an insertion, within the shift and the vault's hours.</summary>
        public int MostSeconds;

        /// <summary>How long the rule on first legs lets a drive in its place take.</summary>
        public int LongestSeconds;
        public float Cash;
        public float Cost;

        /// <summary>How much more could be carried from the vault up to this leg.</summary>
        public float RoomBefore;
        public float RoomAfter;

        /// <summary>The sum of the prices of the links before this one.</summary>
        public float PriceBefore;
        public float PriceAfter;
    }

    private struct RouteSummary
    {
        public int Stops;
        public int MaxSeconds;

        /// <summary>The slots in which it can leave and be back before the vault closes.</summary>
        public int Departures;
        public float CashLimit;
        public float StaysCost;
        public float Cost;
    }
}

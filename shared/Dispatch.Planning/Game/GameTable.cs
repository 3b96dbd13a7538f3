using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Routing;

namespace Dispatch.Planning.Game;

/// <summary>The game's matrix for one day: a row for each link met so far, a column for any plan. One thread uses it at a time.</summary>
internal sealed class GameTable
{
    private readonly Dictionary<int, int> _rowOfLink = [];
    private readonly List<(Link Link, double Success)> _rows = [];
    private readonly RouteGauge _gauge;
    private readonly double[] _deliver;
    private readonly double[] _collect;

    public GameTable(PlanningDay day)
    {
        Day = day;
        _gauge = new(day);
        _deliver = new double[day.Network.Places];
        _collect = new double[day.Network.Places];
        for (int place = 1; place < _deliver.Length; place++)
        {
            _deliver[place] = Cents(day.DemandAt(place)?.Deliver ?? 0);
            _collect[place] = Cents(day.DemandAt(place)?.Collect ?? 0);
        }

        static double Cents(decimal amount) => (double)(100 * amount);
    }

    public PlanningDay Day { get; }

    internal int Rows => _rows.Count;

    public PlanColumn ColumnOf(RoundPlan plan) => ColumnOf(FleetPlan.Of(plan));

    /// <param name="routes">They must not change afterwards.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PlanColumn ColumnOf(FleetPlan routes)
    {
        int legs = 0;
        foreach (int[] route in routes)
        {
            legs += route.Length > 0 ? route.Length + 1 : 0;
        }

        int[] rows = new int[legs];
        double[] takes = new double[legs];
        long[] metres = new long[routes.Count];
        ulong key = 0;
        int leg = 0;
        for (int vehicle = 0; vehicle < routes.Count; vehicle++)
        {
            int[] route = routes[vehicle];
            if (route.Length == 0)
            {
                continue;
            }

            foreach (var trip in route.AsSpan().Split(Network.VaultPlace))
            {
                var stops = route.AsSpan(trip);
                WriteCents(stops, takes.AsSpan(leg + trip.Start.Value, stops.Length + 1));
            }

            metres[vehicle] = _gauge.CostedMetresOf(vehicle, route);
            int here = Network.VaultPlace;
            for (int stop = 0; stop <= route.Length; stop++, leg++)
            {
                int there = stop < route.Length ? route[stop] : Network.VaultPlace;
                var link = new Link(here, there);
                rows[leg] = RowOf(link);
                takes[leg] = takes[leg] / 100 * SuccessAt(rows[leg]);
                key += SplitMix64.Scramble((ulong)NumberOf(link));
                here = there;
            }
        }

        return new(routes, metres, rows, takes, key + (ulong)metres.Sum());
    }

    /// <summary>The expected loss of each plan against a robber who picks links with these probabilities.</summary>
    public Func<PlanColumn, double> RiskAgainst(IReadOnlyDictionary<Link, double> attack)
    {
        var chances = attack.ToDictionary(chance => RowOf(chance.Key), chance => chance.Value);
        return plan => plan.Rows.Select((row, leg) => chances.GetValueOrDefault(row) * plan.Takes[leg]).Sum();
    }

    internal Link LinkAt(int row) => _rows[row].Link;

    internal double SuccessAt(int row) => _rows[row].Success;

    internal int RowOf(Link link)
    {
        ref int row = ref CollectionsMarshal.GetValueRefOrAddDefault(_rowOfLink, NumberOf(link), out bool known);
        if (!known)
        {
            row = _rows.Count;
            _rows.Add((link, Day.Saw.Success(link)));
        }

        return row;
    }

    /// <summary>By row, the expected take when plans are drawn with these probabilities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal double[] Exposure(IEnumerable<PlanShare> lottery)
    {
        double[] exposure = new double[Rows];
        foreach (var (plan, probability) in lottery)
        {
            for (int leg = 0; leg < plan.Rows.Length; leg++)
            {
                exposure[plan.Rows[leg]] += probability * plan.Takes[leg];
            }
        }

        return exposure;
    }

    private int NumberOf(Link link) => (link.From * _deliver.Length) + link.To;

    // The cash on each leg. Deliveries are summed from the route's end and collections from its start, so an empty van holds exactly 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteCents(ReadOnlySpan<int> route, Span<double> onBoard)
    {
        for (int stop = route.Length - 1; stop >= 0; stop--)
        {
            onBoard[stop] = onBoard[stop + 1] + _deliver[route[stop]];
        }

        double collected = 0;
        for (int stop = 0; stop < route.Length; stop++)
        {
            collected += _collect[route[stop]];
            onBoard[stop + 1] += collected;
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dispatch.Domain;
using Dispatch.Routing;

namespace Dispatch.Planning;

/// <summary>The game's matrix for one day: a row for each link met so far, a column for any plan. One thread uses it at a time.</summary>
internal sealed class GameTable
{
    private readonly Dictionary<int, int> _rowOfLink = [];
    private readonly List<(Link Link, double Success)> _rows = [];
    private readonly double[] _deliver;
    private readonly double[] _collect;

    public GameTable(PlanningDay day)
    {
        Day = day;
        (_deliver, _collect) = (new double[day.Network.Places], new double[day.Network.Places]);
        for (int place = 1; place < _deliver.Length; place++)
        {
            (_deliver[place], _collect[place]) =
                day.DemandAt(place) is { } demand ? (Cents(demand.Deliver), Cents(demand.Collect)) : (0, 0);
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

        var (rows, takes, leg, metres, key) = (new int[legs], new double[legs], 0, new long[routes.Count], 0UL);
        for (int vehicle = 0; vehicle < routes.Count; vehicle++)
        {
            int[] route = routes[vehicle];

            // Deliveries are summed from the route's end and collections from its start, so an empty van holds exactly nothing.
            for (int stop = route.Length - 1; stop >= 0; stop--)
            {
                takes[leg + stop] = takes[leg + stop + 1] + _deliver[route[stop]];
            }

            double collected = 0;
            for (int stop = 0, here = Network.VaultPlace; route.Length > 0 && stop <= route.Length; stop++, leg++)
            {
                int there = stop < route.Length ? route[stop] : Network.VaultPlace;
                rows[leg] = RowOf(new(here, there));
                takes[leg] = (takes[leg] + collected) / 100 * _rows[rows[leg]].Success;
                metres[vehicle] += Day.Network.Travel.Metres(here, there);
                key += Scramble((ulong)((here * _deliver.Length) + there));
                (here, collected) = (there, collected + _collect[there]);
            }
        }

        return new(routes, metres, rows, takes, key);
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
        ref int row = ref CollectionsMarshal.GetValueRefOrAddDefault(_rowOfLink, (link.From * _deliver.Length) + link.To, out bool known);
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

    // The finaliser of SplitMix64.
    private static ulong Scramble(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}

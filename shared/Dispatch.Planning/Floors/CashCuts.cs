using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using Google.OrTools.Graph;

namespace Dispatch.Planning.Floors;

internal enum CashWay
{
    Out,
    Home,
    Both,
}

/// <summary>
/// Finds the cuts between the vault and the sites that are too narrow for their cash, by a maximum flow. The flow always runs from the
/// sites to the vault. It only proposes a cut: the cut's figures are summed afresh, so rounding cannot make a bound untrue.
/// </summary>
internal sealed class CashCuts : IDisposable
{
    private const double UnitsPerRoom = 1e4;
    private const long MostSiteUnits = 1_000_000_000;
    private const long Unlimited = 100_000 * MostSiteUnits;

    private readonly MaxFlow _flow = new();
    private readonly List<Arc> _arcs = [];
    private readonly KeyValuePair<int, double>[] _sites;
    private readonly int _source;

    /// <param name="rooms">By edge, the cash that it may carry for each unit of the robber's take.</param>
    /// <param name="cash">By place, what must travel this way.</param>
    public CashCuts(StreetGraph graph, double[] rooms, CashWay way, Dictionary<int, double> cash)
    {
        _sites = [.. cash];
        _source = graph.Nodes;
        for (int at = 0; at < rooms.Length; at++)
        {
            var edge = graph.Edges[at];
            if (way == CashWay.Both || (way == CashWay.Home ? edge.Forward : edge.Backward))
            {
                Add(new(edge.One, edge.Other, rooms[at]));
            }

            if (way == CashWay.Both || (way == CashWay.Home ? edge.Backward : edge.Forward))
            {
                Add(new(edge.Other, edge.One, rooms[at]));
            }
        }

        foreach (var site in _sites)
        {
            _flow.AddArcWithCapacity(_source, site.Key, 0);
        }
    }

    /// <summary>The cash beyond the least cut, over the cut's room; null if the streets can carry it all at this take.</summary>
    public double? CashPerRoom(double take)
    {
        long[] units = Array.ConvertAll(_sites, site => (long)Math.Min(MostSiteUnits, UnitsPerRoom * site.Value / take));
        for (int site = 0; site < units.Length; site++)
        {
            _flow.SetArcCapacity(_arcs.Count + site, units[site]);
        }

        if (_flow.Solve(_source, Network.VaultPlace) != MaxFlow.Status.OPTIMAL || _flow.OptimalFlow() == units.Sum())
        {
            return null;
        }

        bool[] beyond = Reach(_sites.Where((_, site) => _flow.Flow(_arcs.Count + site) < units[site]).Select(site => site.Key));
        double cash = _sites.Where(site => beyond[site.Key]).Sum(site => site.Value);
        double room = _arcs.Where(arc => beyond[arc.From] && !beyond[arc.To]).Sum(arc => arc.Room);
        return room > 0 && !beyond[Network.VaultPlace] ? cash / room : null;
    }

    public void Dispose() => _flow.Dispose();

    private void Add(Arc arc)
    {
        _flow.AddArcWithCapacity(arc.From, arc.To, arc.Units);
        _arcs.Add(arc);
    }

    // The nodes to which more could still flow from these.
    private bool[] Reach(IEnumerable<int> starts)
    {
        var next = new List<int>?[_source];
        for (int at = 0; at < _arcs.Count; at++)
        {
            var arc = _arcs[at];
            long flow = _flow.Flow(at);
            if (flow < arc.Units)
            {
                (next[arc.From] ??= []).Add(arc.To);
            }

            if (flow > 0)
            {
                (next[arc.To] ??= []).Add(arc.From);
            }
        }

        bool[] reached = new bool[_source];
        var open = new Stack<int>(starts);
        while (open.TryPop(out int node))
        {
            if (!reached[node])
            {
                reached[node] = true;
                next[node]?.ForEach(open.Push);
            }
        }

        return reached;
    }

    private readonly record struct Arc(int From, int To, double Room)
    {
        public long Units => (long)Math.Min(Unlimited, Math.Ceiling(UnitsPerRoom * Room));
    }
}

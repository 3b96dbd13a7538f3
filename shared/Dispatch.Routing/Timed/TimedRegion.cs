using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;
using Dispatch.Routing.Problems;

namespace Dispatch.Routing.Timed;

/// <summary>
/// A few neighbouring routes of a plan, with their sites numbered from 0 as <i>nodes</i>, and the links between them in tables of their
/// own. The vault is the node after the last site.
/// </summary>
internal sealed class TimedRegion(RoutingProblem problem, StayPrices stays, LinkPrices prices)
{
    /// <summary>The length of a link that has no road or that the rules close: no step takes it while there is another way.</summary>
    public const float Barred = 1e8f;

    private readonly int[] _nodeOfPlace = [.. Enumerable.Repeat(-1, problem.Travel.Places)];
    private TimedLink[] _links = [];

    // The same, column by column, so that the links into a site lie together too.
    private TimedLink[] _linksInto = [];

    /// <summary>By route, the van's place in the fleet.</summary>
    public List<int> Vans { get; } = [];

    public int Sites { get; private set; }

    public int Vault => Sites;

    /// <summary>By node.</summary>
    public TimedNode[] Nodes { get; private set; } = [];

    public int NodeOf(int place) => _nodeOfPlace[place];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly TimedLink Link(int from, int to) => ref _links[(from * (Sites + 1)) + to];

    public ReadOnlySpan<TimedLink> LinksFrom(int node) => _links.AsSpan(node * (Sites + 1), Sites + 1);

    public ReadOnlySpan<TimedLink> LinksInto(int node) => _linksInto.AsSpan(node * (Sites + 1), Sites + 1);

    /// <summary>Takes the routes that come nearest to a site, until they hold so many sites, and one van that is at home.</summary>
    /// <param name="mayChange">Whether a van's route may be taken.</param>
    public void Enter(FleetPlan plan, int centre, int sites, Func<int, bool> mayChange, SplitMix64 random)
    {
        foreach (var node in Nodes.AsSpan(0, Sites))
        {
            _nodeOfPlace[node.Place] = -1;
        }

        Vans.Clear();
        Sites = 0;
        foreach (int van in plan.DrivenVans.OrderBy(van => NearestMetres(centre, plan[van])).Where(mayChange))
        {
            Vans.Add(van);
            Sites += plan[van].Length;
            if (Sites >= sites)
            {
                break;
            }
        }

        int[] idle = [.. Enumerable.Range(0, plan.Count).Where(plan.IsIdle)];
        if (idle.Length > 0)
        {
            Vans.Add(idle[random.Below(idle.Length)]);
        }

        NumberNodes(plan);
        WriteLinks();
    }

    private uint NearestMetres(int centre, int[] route)
    {
        // Unsigned, so that no road is farthest.
        uint least = uint.MaxValue;
        foreach (int place in route)
        {
            least = Math.Min(least, (uint)problem.Travel.Metres(centre, place));
        }

        return least;
    }

    private void NumberNodes(FleetPlan plan)
    {
        if (Nodes.Length <= Sites)
        {
            Nodes = new TimedNode[Sites + 1];
            _links = new TimedLink[Nodes.Length * Nodes.Length];
            _linksInto = new TimedLink[_links.Length];
        }

        foreach (var (node, place) in Vans.SelectMany(van => plan[van]).Index())
        {
            _nodeOfPlace[place] = node;
            Nodes[node] = new(place, stays.RowOf(place), problem.VisitAt(place).ServiceSeconds, stays.Deliver[place], stays.Collect[place]);
        }

        _nodeOfPlace[Network.VaultPlace] = Vault;
        Nodes[Vault] = new(Network.VaultPlace, stays.RowOf(Network.VaultPlace), 0, 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteLinks()
    {
        int nodes = Sites + 1;
        for (int from = 0; from < nodes; from++)
        {
            int here = Nodes[from].Place;
            for (int to = 0; to < nodes; to++)
            {
                int metres = problem.Travel.Metres(here, Nodes[to].Place);
                int seconds = problem.UsualSeconds(here, Nodes[to].Place);
                _links[(from * nodes) + to] = (metres | seconds) < 0 ? new(Barred, 0, 0) : new(metres, seconds, 0);
            }

            foreach (int there in problem.ClosedFrom(here))
            {
                if (_nodeOfPlace[there] is >= 0 and var to)
                {
                    _links[(from * nodes) + to].Metres = Barred;
                }
            }
        }

        // A van that stays at home drives nothing.
        _links[(Vault * nodes) + Vault] = default;
        for (int site = 0; site < Sites; site++)
        {
            foreach (var (link, price) in prices.At(Nodes[site].Place))
            {
                if (_nodeOfPlace[link.To] is >= 0 and var to)
                {
                    _links[(_nodeOfPlace[link.From] * nodes) + to].PerCash = (float)price;
                }
            }
        }

        for (int to = 0; to < nodes; to++)
        {
            for (int from = 0; from < nodes; from++)
            {
                _linksInto[(to * nodes) + from] = _links[(from * nodes) + to];
            }
        }
    }
}

/// <param name="Row">Where its rows of <see cref="StayPrices"/> begin.</param>
internal readonly record struct TimedNode(int Place, int Row, int ServiceSeconds, float Deliver, float Collect);

/// <param name="PerCash">Its price, in metres.</param>
internal record struct TimedLink(float Metres, int Seconds, float PerCash);

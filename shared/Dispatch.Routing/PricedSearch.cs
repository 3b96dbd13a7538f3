using Dispatch.Domain;

namespace Dispatch.Routing;

/// <summary>
/// A search that stays warm while the prices of links change. It lowers metres plus, on each link, its price times the cash on it.
/// It serves the sites that its start serves, with no more waivers. One thread uses it at a time.
/// </summary>
public sealed class PricedSearch
{
    private readonly RoutingProblem _problem;
    private readonly Annealer _annealer;
    private readonly Dictionary<Link, double> _prices = [];
    private int[][] _routes;

    public PricedSearch(RoutingProblem problem, Solution start, int seed)
    {
        (_problem, _annealer, _routes) = (problem, new(problem, new((ulong)seed), Scan.Widest), [.. start.Routes]);
        _annealer.Enter(problem.Sites, Enumerable.Range(0, problem.Vans.Length), priced: true);
    }

    public Solution Current => _problem.Evaluate(_routes)!;

    /// <summary>The mean length of a link between near sites: the scale for temperatures.</summary>
    public double MeanLinkMetres => _annealer.MeanLinkMetres;

    public void SetPrice(Link link, double metresPerUnitOfCash)
    {
        _prices[link] = metresPerUnitOfCash;
        Write(link, metresPerUnitOfCash);
    }

    public void ClearPrices()
    {
        foreach (var link in _prices.Keys)
        {
            Write(link, 0);
        }

        _prices.Clear();
    }

    public void Restart(Solution start) => _routes = [.. start.Routes];

    public void Run(long steps, double temperatureMetres)
    {
        _annealer.Start(_routes);
        _annealer.Run(steps, temperatureMetres);
        _annealer.WriteCurrent(_routes);
    }

    private void Write(Link link, double metresPerUnitOfCash)
    {
        var region = _annealer.Region;
        var prices = region.Prices;
        var (from, to) = (NodesAt(link.From), NodesAt(link.To));
        for (int here = from.First; here <= from.Last; here++)
        {
            for (int there = to.First; there <= to.Last; there++)
            {
                prices[here, there] = (float)(metresPerUnitOfCash * _problem.CashPerUnit);
            }
        }
    }

    // Each van has a node of its own for the vault, and a place outside the region has none.
    private Interval NodesAt(int place)
    {
        var region = _annealer.Region;
        int node = _annealer.NodeOf(place);
        return place == Network.VaultPlace ? new(region.Sites, region.Nodes - 1)
            : node < region.Sites && region.Places[node] == place ? new(node, node)
            : new(0, -1);
    }
}

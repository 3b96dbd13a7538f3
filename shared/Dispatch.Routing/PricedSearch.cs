using Dispatch.Domain;

namespace Dispatch.Routing;

/// <summary>
/// A search that stays warm while the prices of links change. It lowers metres plus, on each link, its price times the cash on it.
/// It serves the sites that its start serves, with no more waivers. One thread uses it at a time.
/// </summary>
internal sealed class PricedSearch
{
    /// <summary>Runs are short, so up to this size one region that stays loaded beats smaller ones that change.</summary>
    private const int MostSitesKeptLoaded = 450;

    /// <summary>Splitting the cash over more vans is one way to lower the risk.</summary>
    private const int SpareVans = 32;

    private const int StepsPerRegionSite = 10;

    private readonly RoutingProblem _problem;
    private readonly Dice _dice;
    private readonly Annealer _annealer;
    private readonly Dictionary<Link, double> _prices = [];
    private readonly bool _staysLoaded;
    private int[][] _routes;

    public PricedSearch(RoutingProblem problem, Solution start, int seed)
    {
        (_problem, _dice, _routes) = (problem, new((ulong)seed), [.. start.Routes]);
        _annealer = new(problem, _dice, Scan.Widest);
        _staysLoaded = problem.Sites.Length <= MostSitesKeptLoaded;
        Enter();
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
        for (long taken; steps > 0; steps -= taken)
        {
            if (!_staysLoaded || _annealer.Region.Vans.Sum(van => _routes[van].Length) != _routes.Sum(route => route.Length))
            {
                Enter();
            }

            taken = _staysLoaded ? steps : Math.Min(steps, StepsPerRegionSite * RegionPicker.RegionSites);
            _annealer.Start(_routes);
            _annealer.Run(taken, temperatureMetres);
            _annealer.WriteCurrent(_routes);
        }
    }

    private void Enter()
    {
        var picker = new RegionPicker(_problem, _routes, _dice);
        _annealer.Enter(_staysLoaded ? picker.Whole(SpareVans) : picker.Around(Centre()), priced: true);
        foreach (var (link, price) in _prices)
        {
            Write(link, price);
        }
    }

    // An end of a link, drawn by its price: the worst case rests on the dearest links, and a large day has time for few regions.
    private int Centre()
    {
        double left = _dice.Fraction() * _prices.Values.Sum();
        foreach (var (link, price) in _prices)
        {
            if ((left -= price) < 0 && Array.BinarySearch(_problem.Sites, Math.Max(link.From, link.To)) is >= 0 and var site)
            {
                return _problem.Sites[site];
            }
        }

        return _problem.Sites[_dice.Below(_problem.Sites.Length)];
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

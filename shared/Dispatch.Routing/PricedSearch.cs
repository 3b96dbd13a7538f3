using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;
using Dispatch.Routing.Scans;
using Dispatch.Routing.Steps;
using Dispatch.Routing.Timed;

namespace Dispatch.Routing;

/// <summary>
/// A search that keeps its tables while the prices of links change. It lowers metres plus, on each link, its price times the cash on it.
/// It serves the sites that its start serves, with no more waivers. One thread uses it at a time.
/// </summary>
internal sealed class PricedSearch
{
    /// <summary>Splitting the cash over more vans is one way to lower the risk.</summary>
    private const int SpareVans = 32;

    private readonly RoutingProblem _problem;
    private readonly SplitMix64 _random;
    private readonly Annealer _annealer;
    private readonly int _regionSites;
    private EditablePlan _routes;
    private long? _loadedPricesVersion;

    /// <param name="problem">The day.</param>
    /// <param name="start">The first routes.</param>
    /// <param name="seed">Of every random choice.</param>
    /// <param name="regionSites">A day of over twice as many sites is searched one region at a time.</param>
    public PricedSearch(RoutingProblem problem, Solution start, int seed, int regionSites = RegionPicker.RegionSites)
    {
        _problem = problem;
        _random = new((ulong)seed);
        _routes = start.Routes.EditableCopy();
        _regionSites = regionSites;
        _annealer = new(problem, _random, Scan.Widest);
        Prices = new(problem.Travel.Places);
        LoadRegion();
    }

    public LinkPrices Prices { get; }

    /// <summary>For each vehicle. A route that no run has had in its region is still the array that was given.</summary>
    public FleetPlan Routes => _routes;

    public Solution Current => _problem.Evaluate(_routes)!;

    /// <summary>The mean length of a link between near sites: the scale for temperatures.</summary>
    public double MeanLinkMetres => _annealer.MeanLinkMetres;

    private bool StaysLoaded => _problem.Sites.Length <= 2 * _regionSites;

    private bool RegionHoldsEveryStop => _annealer.Region.Vans.Sum(van => _routes.SitesOf(van).Count()) == _routes.StopCount;

    /// <summary>From now on a working day's stays are priced too, at the times that the judge gives them.</summary>
    public void PriceStays(StayPrices stays) => _annealer.Stays = stays;

    /// <summary>Goes on from these routes, which must keep every hard limit.</summary>
    public void Restart(FleetPlan routes) => _routes = routes.EditableCopy();

    /// <summary>Takes so many steps at each temperature in turn, on the whole day or on one region of it.</summary>
    public void Run(long steps, params ReadOnlySpan<double> temperaturesMetres)
    {
        if (!StaysLoaded || !RegionHoldsEveryStop)
        {
            LoadRegion();
        }

        if (_loadedPricesVersion != Prices.Version)
        {
            LoadPrices();
        }

        _annealer.Start(_routes);
        foreach (double temperature in temperaturesMetres)
        {
            _annealer.Run(steps, temperature);
        }

        _annealer.WriteCurrent(_routes);
    }

    private void LoadRegion()
    {
        var picker = new RegionPicker(_problem, _routes, _random);
        var region = StaysLoaded ? picker.Whole(SpareVans) : picker.Around(DrawCentre(), _regionSites);
        _annealer.LoadRegion(region, priced: true);
        _loadedPricesVersion = null;
    }

    // Drawn by the prices of its links: the worst case rests on the dearest, and a large day has time for few regions.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawCentre()
    {
        double left = 0;
        foreach (int site in _problem.Sites)
        {
            left += Prices.SumAt(site);
        }

        left *= _random.Fraction();
        foreach (int site in _problem.Sites)
        {
            left -= Prices.SumAt(site);
            if (left < 0)
            {
                return site;
            }
        }

        return _problem.Sites[_random.Below(_problem.Sites.Length)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadPrices()
    {
        var region = _annealer.Region;
        var table = _annealer.Region.Prices;
        if (_loadedPricesVersion is not null)
        {
            table.Clear();
        }

        _loadedPricesVersion = Prices.Version;
        for (int site = 0; site < region.Sites; site++)
        {
            foreach (var (link, price) in Prices.At(region.Places[site]))
            {
                var from = NodesAt(link.From);
                var to = NodesAt(link.To);
                for (int here = from.First; here <= from.Last; here++)
                {
                    for (int there = to.First; there <= to.Last; there++)
                    {
                        table[here, there] = (float)(price * _problem.CashPerUnit);
                    }
                }
            }
        }
    }

    // Each van has a node of its own for the vault, and a place outside the region has none.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Interval NodesAt(int place)
    {
        var region = _annealer.Region;
        if (place == Network.VaultPlace)
        {
            return new(region.Sites, region.Nodes - 1);
        }

        int node = _annealer.NodeOf(place);
        bool isInRegion = node < region.Sites && region.Places[node] == place;
        return isInRegion ? new(node, node) : new(0, -1);
    }
}

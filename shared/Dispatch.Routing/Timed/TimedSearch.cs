using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dispatch.Routing.Problems;

namespace Dispatch.Routing.Timed;

/// <summary>
/// Ruin and recreate for when a stay's price depends on its time. Each route is priced at its best departure, so two sites whose hours
/// pin a route to one dear time make it cost more, and are parted. It keeps the sites served and the number of waivers. A step
/// allocates nothing. One thread uses it at a time.
/// </summary>
internal sealed class TimedSearch
{
    private const int MostRoutesRuined = 3;
    private const int MostStopsInString = 5;
    private const int ShortlistedLegs = 8;

    // The share of places that an insertion overlooks, so that a step does not always rebuild what it removed.
    private const float OverlookedShare = 0.02f;

    private readonly SplitMix64 _random;
    private readonly RouteCheck _check;
    private readonly TimedRegion _region;
    private readonly TimedRoutes _routes;
    private readonly List<int> _removed = [];
    private readonly List<int> _changed = [];
    private readonly int[] _places;

    // By route, as it stood when last accepted.
    private (List<int> Stops, float Cost, int Waivers)[] _accepted = [];
    private int[] _waivers = [];

    public TimedSearch(RoutingProblem problem, StayPrices stays, LinkPrices links, int seed)
    {
        _random = new((ulong)seed);
        _check = new(problem);
        _region = new(problem, stays, links);
        _routes = new(problem, _region, stays);
        _places = new int[problem.Sites.Length];
    }

    /// <summary>Anneals the routes around a site. A route that does not change stays the same array.</summary>
    /// <param name="sites">About how many the region holds.</param>
    /// <param name="temperatureMetres">At the first step. It falls evenly to nothing.</param>
    public void Improve(EditablePlan plan, int centre, int sites, int steps, float temperatureMetres)
    {
        // The prices know nothing of waived timetables or reloads, so a route that has one stays as it is.
        _region.Enter(plan, centre, sites, van => !plan.HasReload(van) && _check.WaiversOf(van, plan[van]) is not null, _random);
        if (_region.Sites == 0)
        {
            return;
        }

        Load(plan);
        for (int step = 0; step < steps; step++)
        {
            Step(temperatureMetres * (steps - step) / steps);
        }

        for (int route = 0; route < _routes.Count; route++)
        {
            var places = PlacesOf(route);
            if (!places.SequenceEqual(plan[_region.Vans[route]]))
            {
                plan.Assign(_region.Vans[route], places.ToArray());
            }
        }
    }

    private void Load(FleetPlan plan)
    {
        _routes.Load(plan);
        if (_accepted.Length < _routes.Count)
        {
            _waivers = new int[2 * _routes.Count];
            _accepted = [.. _waivers.Select(_ => (new List<int>(_places.Length), 0f, 0))];
        }

        for (int route = 0; route < _routes.Count; route++)
        {
            _waivers[route] = _check.WaiversOf(_region.Vans[route], PlacesOf(route))!.Value;
            Accept(route);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(float temperatureMetres)
    {
        _removed.Clear();
        _changed.Clear();
        Ruin();
        float allowedWorsening = -temperatureMetres * MathF.Log(1 - _random.Fraction());
        bool isKept = Recreate(allowedWorsening) && KeepsWaivers();
        foreach (int route in _changed)
        {
            if (isKept)
            {
                Accept(route);
            }
            else
            {
                _routes.Replace(route, CollectionsMarshal.AsSpan(_accepted[route].Stops));
            }
        }
    }

    // Takes a string of stops out of each of a few routes, around where they come nearest to one site.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Ruin()
    {
        int centre = _random.Below(_region.Sites);
        for (int left = 1 + _random.Below(MostRoutesRuined); left > 0 && NearestUnruined(centre) is >= 0 and var site; left--)
        {
            int route = _routes.RouteOf(site);
            var stops = _routes.StopsOf(route);
            int count = 1 + _random.Below(Math.Min(MostStopsInString, stops.Length));
            int first = Math.Clamp(_routes.IndexOf(site) - 1 - _random.Below(count), 0, stops.Length - count);
            _removed.AddRange(stops.Slice(first, count));
            _changed.Add(route);
            _routes.Remove(route, first, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NearestUnruined(int centre)
    {
        int nearest = -1;
        float least = float.PositiveInfinity;
        for (int site = 0; site < _region.Sites; site++)
        {
            float metres = site == centre ? 0 : _region.Link(centre, site).Metres;
            if (metres < least && _routes.RouteOf(site) is >= 0 and var route && !_changed.Contains(route))
            {
                least = metres;
                nearest = site;
            }
        }

        return nearest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Recreate(float allowedWorsening)
    {
        for (int left = _removed.Count; left > 0; left--)
        {
            int drawn = _random.Below(left);
            int site = _removed[drawn];
            _removed[drawn] = _removed[left - 1];
            int leg = CheapestLeg(site);
            if (leg < 0)
            {
                return false;
            }

            if (!_changed.Contains(_routes.RouteOf(leg)))
            {
                _changed.Add(_routes.RouteOf(leg));
            }

            _routes.Insert(site, leg);
            if (Worsening() >= allowedWorsening)
            {
                return false;
            }
        }

        return true;
    }

    // Only the few legs with the lowest untimed cost are priced in full. An insertion seldom makes a route's stays cheaper.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CheapestLeg(int site)
    {
        Span<Insertion> shortlist = stackalloc Insertion[ShortlistedLegs];
        int best = -1;
        float least = TimedRegion.Barred / 2;
        foreach (var (leg, untimedCost) in shortlist[.._routes.Shortlist(site, shortlist)])
        {
            if (untimedCost >= least)
            {
                break;
            }

            if (!_random.Chance(OverlookedShare) && untimedCost + _routes.TimedCost(site, leg) is var cost && cost < least)
            {
                least = cost;
                best = leg;
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Worsening()
    {
        float sum = 0;
        foreach (int route in _changed)
        {
            sum += _routes.CostOf(route) - _accepted[route].Cost;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool KeepsWaivers()
    {
        int added = 0;
        foreach (int route in _changed)
        {
            if (_check.WaiversOf(_region.Vans[route], PlacesOf(route)) is not { } waivers)
            {
                return false;
            }

            _waivers[route] = waivers;
            added += waivers - _accepted[route].Waivers;
        }

        return added == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accept(int route)
    {
        ref var accepted = ref _accepted[route];
        accepted.Stops.Clear();
        accepted.Stops.AddRange(_routes.StopsOf(route));
        accepted.Cost = _routes.CostOf(route);
        accepted.Waivers = _waivers[route];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> PlacesOf(int route)
    {
        var stops = _routes.StopsOf(route);
        for (int stop = 0; stop < stops.Length; stop++)
        {
            _places[stop] = _region.Nodes[stops[stop]].Place;
        }

        return _places.AsSpan(0, stops.Length);
    }
}

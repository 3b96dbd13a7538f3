using System.Runtime.CompilerServices;
using Dispatch.Domain;
using Dispatch.Games;

namespace Dispatch.Optimization;

/// <summary>
/// Makes new plans of old ones with no search. Two plans part the city into districts: the smallest sets of sites that both serve
/// with whole routes. Each district can be driven as either plan drives it, so the splice takes the cheaper way in each.
/// </summary>
internal sealed class Splicer
{
    private const double LeastGainMetres = 1;

    // Vehicles of one kind can drive each other's routes.
    private readonly int[] _kinds;
    private readonly int[] _vehicleAt;
    private readonly int[] _districts;
    private readonly double[] _costs;
    private readonly double[] _donorCosts;
    private readonly double[] _gains;
    private int[][] _routes = [];

    public Splicer(Network network)
    {
        var kinds = network.Vehicles.Select(vehicle => (vehicle.CashLimit, vehicle.MaxMinutes)).ToList();
        _kinds = [.. kinds.Select(kind => kinds.IndexOf(kind))];
        (_vehicleAt, _districts) = (new int[network.Places], new int[_kinds.Length]);
        (_costs, _donorCosts, _gains) = (new double[_kinds.Length], new double[_kinds.Length], new double[_kinds.Length]);
    }

    /// <summary>The plan, with every district that one of the donors drives more cheaply at the game's prices.</summary>
    /// <param name="game">Gives the prices.</param>
    /// <param name="plan">What to improve.</param>
    /// <param name="donors">Plans that serve the same sites.</param>
    public int[][] Splice(SmoothedGame game, PlanColumn plan, IEnumerable<PlanColumn> donors)
    {
        _routes = [.. plan.Routes];
        game.PriceRoutes(plan, _costs);
        Locate();
        foreach (var donor in donors)
        {
            game.PriceRoutes(donor, _donorCosts);
            Compare(donor.Routes);
            int[] cheaper = [.. Enumerable.Range(0, _gains.Length).Where(district => _gains[district] > LeastGainMetres)];
            if (cheaper.Length > 0)
            {
                Take(donor.Routes, cheaper);
                Locate();
            }
        }

        return _routes;
    }

    private void Locate()
    {
        for (int vehicle = 0; vehicle < _routes.Length; vehicle++)
        {
            foreach (int place in _routes[vehicle])
            {
                _vehicleAt[place] = vehicle;
            }
        }
    }

    // A district goes by one of the vehicles that now serve it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(IReadOnlyList<int[]> donor)
    {
        for (int vehicle = 0; vehicle < _districts.Length; vehicle++)
        {
            (_districts[vehicle], _gains[vehicle]) = (vehicle, 0);
        }

        for (int vehicle = 0; vehicle < _districts.Length; vehicle++)
        {
            int[] route = donor[vehicle];
            for (int stop = 1; stop < route.Length; stop++)
            {
                _districts[DistrictOf(_vehicleAt[route[stop]])] = DistrictOf(_vehicleAt[route[0]]);
            }
        }

        for (int vehicle = 0; vehicle < _districts.Length; vehicle++)
        {
            _gains[DistrictOf(vehicle)] += _costs[vehicle];
            if (donor[vehicle] is [var first, ..])
            {
                _gains[DistrictOf(_vehicleAt[first])] -= _donorCosts[vehicle];
            }
        }
    }

    private void Take(IReadOnlyList<int[]> donor, int[] districts)
    {
        var fleet = Enumerable.Range(0, _routes.Length);
        var leaving = fleet.Where(vehicle => _routes[vehicle].Length > 0).ToLookup(DistrictOf);
        var coming = fleet.Where(vehicle => donor[vehicle].Length > 0).ToLookup(vehicle => DistrictOf(_vehicleAt[donor[vehicle][0]]));
        foreach (int district in districts)
        {
            List<int> free = [.. leaving[district], .. fleet.Where(vehicle => _routes[vehicle].Length == 0)];
            if (coming[district].CountBy(vehicle => _kinds[vehicle]).Any(kind => free.Count(vehicle => _kinds[vehicle] == kind.Key) < kind.Value))
            {
                continue;
            }

            free.ForEach(vehicle => (_routes[vehicle], _costs[vehicle]) = ([], 0));
            foreach (int giver in coming[district])
            {
                int taker = free.Find(vehicle => _kinds[vehicle] == _kinds[giver] && _routes[vehicle].Length == 0);
                (_routes[taker], _costs[taker]) = (donor[giver], _donorCosts[giver]);
            }
        }
    }

    private int DistrictOf(int vehicle)
    {
        while (_districts[vehicle] != vehicle)
        {
            vehicle = _districts[vehicle] = _districts[_districts[vehicle]];
        }

        return vehicle;
    }
}

using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;
using Dispatch.Routing;

namespace Dispatch.Planning.Links;

/// <param name="Costs">By vehicle: the length of its route plus the prices of its cash, in metres.</param>
internal readonly record struct PricedPlan(FleetPlan Routes, double[] Costs);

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
    private readonly double[] _gains;
    private readonly List<int>?[] _leaving;
    private readonly List<int>?[] _coming;
    private EditablePlan _routes = new([]);
    private double[] _donorCosts = [];

    public Splicer(Network network)
    {
        var kinds = network.Vehicles.Select(vehicle => vehicle with { Id = "" }).ToList();
        _kinds = [.. kinds.Select(kind => kinds.IndexOf(kind))];
        _vehicleAt = new int[network.Places];
        _districts = new int[_kinds.Length];
        _costs = new double[_kinds.Length];
        _gains = new double[_kinds.Length];
        _leaving = new List<int>?[_kinds.Length];
        _coming = new List<int>?[_kinds.Length];
    }

    /// <summary>The plan, with every district that one of the donors drives more cheaply at the game's prices.</summary>
    /// <param name="plan">What to improve.</param>
    /// <param name="donors">Plans that serve the same sites.</param>
    public FleetPlan Splice(PricedPlan plan, IEnumerable<PricedPlan> donors)
    {
        _routes = plan.Routes.EditableCopy();
        plan.Costs.CopyTo(_costs, 0);
        IndexVehiclesByPlace();
        foreach (var donor in donors)
        {
            _donorCosts = donor.Costs;
            FindDistrictGains(donor.Routes);
            if (Array.Exists(_gains, gain => gain > LeastGainMetres))
            {
                TakeGainingDistricts(donor.Routes);
                IndexVehiclesByPlace();
            }
        }

        return _routes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void IndexVehiclesByPlace()
    {
        for (int vehicle = 0; vehicle < _routes.Count; vehicle++)
        {
            foreach (int place in _routes[vehicle])
            {
                _vehicleAt[place] = vehicle;
            }
        }
    }

    // A district goes by one of the vehicles that now serve it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindDistrictGains(FleetPlan donor)
    {
        for (int vehicle = 0; vehicle < _districts.Length; vehicle++)
        {
            _districts[vehicle] = vehicle;
            _gains[vehicle] = 0;
        }

        for (int vehicle = 0; vehicle < _districts.Length; vehicle++)
        {
            int[] route = donor[vehicle];
            for (int stop = 1; stop < route.Length; stop++)
            {
                if (route[stop] != Network.VaultPlace)
                {
                    _districts[DistrictOf(_vehicleAt[route[stop]])] = DistrictOf(_vehicleAt[route[0]]);
                }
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeGainingDistricts(FleetPlan donor)
    {
        var idle = new List<int>();
        for (int vehicle = 0; vehicle < _routes.Count; vehicle++)
        {
            if (_routes.IsIdle(vehicle))
            {
                idle.Add(vehicle);
            }
            else
            {
                NoteIfGaining(_leaving, DistrictOf(vehicle), vehicle);
            }

            if (donor[vehicle] is [var first, ..])
            {
                NoteIfGaining(_coming, DistrictOf(_vehicleAt[first]), vehicle);
            }
        }

        for (int district = 0; district < _routes.Count; district++)
        {
            if (_leaving[district] is { } leaving)
            {
                Swap(leaving, _coming[district]!, donor, idle);
                _leaving[district] = _coming[district] = null;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteIfGaining(List<int>?[] vehiclesByDistrict, int district, int vehicle)
    {
        if (_gains[district] > LeastGainMetres)
        {
            var vehicles = vehiclesByDistrict[district] ??= [];
            vehicles.Add(vehicle);
        }
    }

    // Does nothing unless each coming route finds a vehicle of its kind, among the district's own or those at home.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Swap(List<int> leaving, List<int> coming, FleetPlan donor, List<int> idle)
    {
        List<int> free = [.. leaving, .. idle];
        List<int> takers = [];
        foreach (int giver in coming)
        {
            int at = free.FindIndex(vehicle => _kinds[vehicle] == _kinds[giver]);
            if (at < 0)
            {
                return;
            }

            takers.Add(free[at]);
            free.RemoveAt(at);
        }

        foreach (int vehicle in leaving)
        {
            _routes.Assign(vehicle, []);
            _costs[vehicle] = 0;
        }

        for (int at = 0; at < takers.Count; at++)
        {
            _routes.Assign(takers[at], donor[coming[at]]);
            _costs[takers[at]] = _donorCosts[coming[at]];
        }

        idle.Clear();
        idle.AddRange(free);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DistrictOf(int vehicle)
    {
        while (_districts[vehicle] != vehicle)
        {
            _districts[vehicle] = _districts[_districts[vehicle]];
            vehicle = _districts[vehicle];
        }

        return vehicle;
    }
}

using Dispatch.Domain.Networks;

namespace Dispatch.Machines.Orders;

/// <summary>
/// A day's stops as one round from the vault, by which a further stop is priced. It knows no hours, limits or robbers: the planner
/// makes the real routes once the day has closed.
/// </summary>
internal sealed class Tour
{
    // A van must go home now and then, so each stop also bears a share of the drive there and back.
    private const int StopsATrip = 12;
    private const int MostPasses = 8;

    private readonly Network _network;
    private readonly VehicleCosts _van;
    private readonly List<int> _places;

    public Tour(Network network, IEnumerable<int> places)
    {
        var stated = network.Vehicles.Select(van => van.Costs).OfType<VehicleCosts>().ToList();
        _network = network;
        _van = stated.Count == 0 ? OrderCosts.UsualVan : new(0, stated.Average(van => van.PerKm), stated.Average(van => van.PerHour));
        _places = [Network.VaultPlace, Network.VaultPlace];
        foreach (int place in places)
        {
            Add(place);
        }

        Untangle();
    }

    private Tour(Tour other)
    {
        _network = other._network;
        _van = other._van;
        _places = [.. other._places];
    }

    public Tour Copy() => new(this);

    public double Cost() => _places.Zip(_places.Skip(1), Leg).Sum() + _places[1..^1].Sum(StopCost);

    /// <summary>What a stop here would add: the detour where it fits best, and the time at the site.</summary>
    public double CostOfAdding(int place) => BestGap(place).Detour + StopCost(place);

    public void Add(int place) => _places.Insert(BestGap(place).Before, place);

    public void Remove(int place) => _places.Remove(place);

    /// <summary>Reverses each stretch whose reversal shortens the round (2-opt).</summary>
    public void Untangle()
    {
        bool improved = true;
        for (int pass = 0; improved && pass < MostPasses; pass++)
        {
            improved = false;
            for (int first = 1; first < _places.Count - 2; first++)
            {
                for (int last = first + 1; last < _places.Count - 1; last++)
                {
                    double kept = Leg(_places[first - 1], _places[first]) + Leg(_places[last], _places[last + 1]);
                    double reversed = Leg(_places[first - 1], _places[last]) + Leg(_places[first], _places[last + 1]);
                    if (reversed < kept)
                    {
                        _places.Reverse(first, last - first + 1);
                        improved = true;
                    }
                }
            }
        }
    }

    private (int Before, double Detour) BestGap(int place)
    {
        (int Before, double Detour) best = (1, double.MaxValue);
        for (int next = 1; next < _places.Count; next++)
        {
            double detour = Leg(_places[next - 1], place) + Leg(place, _places[next]) - Leg(_places[next - 1], _places[next]);
            best = detour < best.Detour ? (next, detour) : best;
        }

        return (best.Before, Math.Max(0, best.Detour));
    }

    private double StopCost(int place) =>
        _van.Of(0, _network.Sites[place - 1].ServiceSeconds) + (2 * Leg(Network.VaultPlace, place) / StopsATrip);

    // The same both ways, since the planner may drive the round in either direction.
    private double Leg(int from, int to) => (Drive(from, to) + Drive(to, from)) / 2;

    private double Drive(int from, int to)
    {
        if (_network.Travel.HasRoad(from, to))
        {
            return _van.Of(_network.Travel.Metres(from, to), _network.Travel.Seconds(from, to));
        }

        int metres = StraightLineTravel.Metres(_network.PositionAt(from), _network.PositionAt(to));
        return _van.Of(metres, (int)(metres * 3.6 / StraightLineTravel.KilometresPerHour));
    }
}

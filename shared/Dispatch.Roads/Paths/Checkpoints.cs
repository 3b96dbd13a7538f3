using Dispatch.Domain.Networks;
using Dispatch.Roads.Geometry;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Paths;

/// <summary>
/// The pieces of street that a search prices. A short road has one. A long road has one at each end, because vans pass them at
/// different times, and so has a road with a kerb, because vans that stop there may pass only one end. On a road with several kerbs,
/// or out of the guarded circle, any piece may be the busiest, so all are checkpoints.
/// </summary>
internal sealed class Checkpoints
{
    private const double ShortRoadMetres = 250;

    private readonly RoadNetwork _network;
    private readonly int[] _firstOfRoad;
    private readonly List<int> _startPoints = [];

    public Checkpoints(RoadNetwork network, IEnumerable<Kerb> kerbs, Vault vault)
    {
        _network = network;
        _firstOfRoad = new int[network.Roads.Length + 1];
        var kerbsByRoad = kerbs.SelectMany(kerb => kerb.Anchors.Select(anchor => RoadNetwork.RoadOf(anchor.Arc)).Distinct())
            .CountBy(road => road).ToDictionary();
        for (int number = 0; number < network.Roads.Length; number++)
        {
            var road = network.Roads[number];
            int lastPiece = road.LastPoint - 1;
            bool crossesGuardedCircle = vault.Guards(network.Points[road.FirstPoint]) != vault.Guards(network.Points[road.LastPoint]);
            int kerbsOnRoad = kerbsByRoad.GetValueOrDefault(number);
            if (crossesGuardedCircle || kerbsOnRoad > 1)
            {
                _startPoints.AddRange(Enumerable.Range(road.FirstPoint, road.LastPoint - road.FirstPoint));
            }
            else if (lastPiece > road.FirstPoint && (kerbsOnRoad > 0 || network.MetresAt(road.LastPoint) > ShortRoadMetres))
            {
                _startPoints.AddRange(road.FirstPoint, lastPiece);
            }
            else
            {
                _startPoints.Add((road.FirstPoint + lastPiece) / 2);
            }

            _firstOfRoad[number + 1] = _startPoints.Count;
        }
    }

    public int Count => _startPoints.Count;

    /// <summary>A road's checkpoints run from this to the next road's first.</summary>
    public int FirstOf(int road) => _firstOfRoad[road];

    /// <summary>The point of the network at which its piece starts.</summary>
    public int StartPointOf(int checkpoint) => _startPoints[checkpoint];

    public Position PositionOf(int checkpoint)
    {
        int start = _startPoints[checkpoint];
        return new Segment(_network.Points[start], _network.Points[start + 1]).At(0.5);
    }
}

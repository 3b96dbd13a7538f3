using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using Dispatch.Roads.Geometry;
using Dispatch.Roads.Places;

namespace Dispatch.Roads.Graph;

/// <summary>A point on an arc, in metres from its tail.</summary>
internal readonly record struct Anchor(int Arc, double Metres);

/// <summary>Where a van stops for a place: one point, on every arc that passes through it. No anchors means no road in reach.</summary>
internal sealed record Kerb(Position Place, Anchor[] Anchors, double MetresAway);

/// <summary>Finds the nearest road that a van can stop on, and both reach and leave.</summary>
internal sealed class Snapper
{
    // Smaller components are yards, and stubs cut off by the extract's edge or by a mapping error.
    private const int LargeComponentStates = 1000;
    private const double SamePointMetres = 0.05;
    private const double FirstRadiusMetres = 125;

    private readonly RoadNetwork _network;
    private readonly Grid<(int Road, int Point)> _segments = new(2 * FirstRadiusMetres);

    public Snapper(RoadNetwork network, TurnGraph graph)
    {
        _network = network;
        int[] sizes = StrongComponents.Sizes(graph);
        int large = Math.Min(LargeComponentStates, (sizes.Max() + 1) / 2);
        var roads = graph.ArcOfState.Where((arc, state) => sizes[state] >= large && network.Driving(arc).CanStop)
            .Select(RoadNetwork.RoadOf);
        foreach (int road in roads.Distinct())
        {
            for (int point = network.Roads[road].FirstPoint; point < network.Roads[road].LastPoint; point++)
            {
                _segments.Add(network.Points[point], network.Points[point + 1], (road, point));
            }
        }
    }

    public Kerb Snap(Position place)
    {
        for (double radius = FirstRadiusMetres; radius < 2 * RoadWarnings.ReachMetres; radius *= 2)
        {
            var feet = _segments.Near(place, radius).Select(segment => FootOn(segment.Road, segment.Point, place)).ToList();
            if (feet.Count > 0 && feet.MinBy(foot => foot.MetresAway) is var best
                && best.MetresAway <= Math.Min(radius, RoadWarnings.ReachMetres))
            {
                var anchors = feet.Where(foot => foot.At.MetresTo(best.At) <= SamePointMetres).SelectMany(Anchors);
                return new Kerb(place, [.. anchors.Where(anchor => _network.IsOpen(anchor.Arc)).Distinct()], best.MetresAway);
            }
        }

        return new Kerb(place, [], double.PositiveInfinity);
    }

    private Foot FootOn(int road, int point, Position place)
    {
        var segment = new Segment(_network.Points[point], _network.Points[point + 1]);
        var (share, metresAway) = segment.Nearest(place);
        return new Foot(road, double.Lerp(_network.MetresAt(point), _network.MetresAt(point + 1), share), segment.At(share), metresAway);
    }

    private Anchor[] Anchors(Foot foot) =>
        [new Anchor(2 * foot.Road, foot.Metres), new Anchor((2 * foot.Road) + 1, _network.Metres(2 * foot.Road) - foot.Metres)];

    private readonly record struct Foot(int Road, double Metres, Position At, double MetresAway);
}

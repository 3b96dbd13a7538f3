using Dispatch.Domain.Risk;
using Dispatch.Roads.Geometry;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Criteria;

/// <summary>The points within the radius of a path, each counted once.</summary>
internal sealed class CountAlong(RoadNetwork network, PointSet points) : IPathMeasure
{
    private readonly Passing[]?[] _passingsOfRoad = new Passing[network.Roads.Length][];

    public double Of(List<Stretch> path)
    {
        var seen = new System.Collections.BitArray(points.Points.Count);
        int count = 0;
        foreach (var stretch in path)
        {
            var (low, high) = (stretch.Low, stretch.High);
            foreach (var (point, fromMetres, toMetres) in _passingsOfRoad[stretch.Road] ??= Passings(network.Roads[stretch.Road]))
            {
                if (!seen[point] && fromMetres <= high && toMetres >= low)
                {
                    seen[point] = true;
                    count++;
                }
            }
        }

        return count;
    }

    private Passing[] Passings(Road road)
    {
        List<Passing> passings = [];
        Dictionary<int, int> latestOfPoint = [];
        for (int corner = road.FirstPoint; corner < road.LastPoint; corner++)
        {
            var line = new Segment(network.Points[corner], network.Points[corner + 1]);
            var (start, end) = (network.MetresAt(corner), network.MetresAt(corner + 1));
            foreach (int point in points.Near(line.At(0.5), line.Start.MetresTo(line.End) / 2))
            {
                if (line.Within(points.Points[point], points.RadiusMetres) is not var (from, to))
                {
                    continue;
                }

                if (from == 0 && latestOfPoint.TryGetValue(point, out int latest) && passings[latest].ToMetres == start)
                {
                    passings[latest] = passings[latest] with { ToMetres = double.Lerp(start, end, to) };
                }
                else
                {
                    latestOfPoint[point] = passings.Count;
                    passings.Add(new Passing(point, double.Lerp(start, end, from), double.Lerp(start, end, to)));
                }
            }
        }

        return [.. passings];
    }

    /// <summary>A part of a road that is within the radius of a point.</summary>
    private readonly record struct Passing(int Point, double FromMetres, double ToMetres);
}

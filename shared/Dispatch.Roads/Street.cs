using Dispatch.Domain.Networks;
using Dispatch.Roads.Geometry;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads;

/// <summary>A drivable road as a line to draw. Show <see cref="RoadMap.Credit"/> with it.</summary>
internal sealed record Street(RoadClass Class, IReadOnlyList<Position> Shape)
{
    /// <param name="isWanted">Asked of each piece, with its two ends.</param>
    internal static List<Street> In(RoadNetwork network, Func<Position, Position, bool> isWanted, double toleranceMetres)
    {
        List<(RoadClass Class, List<Position> Points)> lines = [];
        foreach (var road in network.Roads)
        {
            for (int point = road.FirstPoint; point < road.LastPoint; point++)
            {
                var (start, end) = (network.Points[point], network.Points[point + 1]);
                if (!isWanted(start, end))
                {
                    continue;
                }

                // The roads of one way follow each other, and join up again here.
                if (lines.Count == 0 || lines[^1].Class != road.Driving.Class || lines[^1].Points[^1] != start)
                {
                    lines.Add((road.Driving.Class, [start]));
                }

                lines[^1].Points.Add(end);
            }
        }

        return lines.ConvertAll(line => new Street(line.Class, Polyline.Simplify(line.Points, toleranceMetres)));
    }
}

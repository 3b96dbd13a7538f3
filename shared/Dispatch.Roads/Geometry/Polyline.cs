using Dispatch.Domain.Networks;

namespace Dispatch.Roads.Geometry;

internal static class Polyline
{
    /// <summary>Drops the points that move the line by no more than the tolerance (Douglas and Peucker, 1973).</summary>
    public static Position[] Simplify(IReadOnlyList<Position> line, double toleranceMetres)
    {
        bool[] kept = new bool[line.Count];
        kept[0] = kept[^1] = true;
        Stack<(int First, int Last)> spans = new([(0, line.Count - 1)]);
        while (spans.TryPop(out var span))
        {
            var chord = new Segment(line[span.First], line[span.Last]);
            var (farthest, most) = (-1, toleranceMetres);
            for (int point = span.First + 1; point < span.Last; point++)
            {
                double metres = chord.Nearest(line[point]).MetresAway;
                (farthest, most) = metres > most ? (point, metres) : (farthest, most);
            }

            if (farthest >= 0)
            {
                kept[farthest] = true;
                spans.Push((span.First, farthest));
                spans.Push((farthest, span.Last));
            }
        }

        return [.. line.Where((_, point) => kept[point])];
    }
}

namespace Dispatch.Pareto.Fronts;

/// <summary>Pareto dominance between points whose objectives are all minimised.</summary>
internal static class Dominance
{
    /// <summary>Whether <paramref name="a"/> is no worse than <paramref name="b"/> in every objective, and better in one.</summary>
    public static bool Dominates(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Covers(a, b) && !Covers(b, a);

    /// <summary>Whether <paramref name="a"/> is no worse than <paramref name="b"/> in every objective.</summary>
    /// <param name="tolerance">A share of each value (of 1, for values below 1) within which two values count as equal.</param>
    public static bool Covers(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double tolerance = 0)
    {
        for (int k = 0; k < a.Length; k++)
        {
            if (a[k] > b[k] && (tolerance == 0 || a[k] - b[k] > tolerance * Math.Max(1, Math.Abs(b[k]))))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The items that none dominates, in lexicographic order of objectives. Of equal items, the first is kept.</summary>
    public static IReadOnlyList<T> Front<T>(IEnumerable<T> items, Func<T, double[]> objectives, double tolerance = 0)
    {
        var front = new List<(T Item, double[] Point)>();
        foreach (var item in items)
        {
            double[] point = objectives(item);
            if (!front.Exists(kept => Covers(kept.Point, point, tolerance)))
            {
                front.RemoveAll(kept => Covers(point, kept.Point, tolerance));
                front.Add((item, point));
            }
        }

        front.Sort((a, b) => Lexicographic(a.Point, b.Point));
        return front.ConvertAll(kept => kept.Item);
    }

    /// <summary>Non-dominated sorting: 0 for the points of the front, 1 for the front of the rest, and so on.</summary>
    public static int[] Ranks(IReadOnlyList<double[]> points)
    {
        // In lexicographic order, whatever dominates a point comes before it.
        int[] order = [.. Enumerable.Range(0, points.Count)];
        Array.Sort(order, (a, b) => Lexicographic(points[a], points[b]));
        int[] ranks = new int[points.Count];
        for (int i = 1; i < order.Length; i++)
        {
            for (int j = i - 1; j >= 0; j--)
            {
                if (ranks[order[j]] >= ranks[order[i]] && Dominates(points[order[j]], points[order[i]]))
                {
                    ranks[order[i]] = ranks[order[j]] + 1;
                }
            }
        }

        return ranks;
    }

    private static int Lexicographic(double[] a, double[] b) => a.AsSpan().SequenceCompareTo(b);
}

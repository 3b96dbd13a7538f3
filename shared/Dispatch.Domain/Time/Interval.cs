namespace Dispatch.Domain.Time;

/// <summary>Whole seconds from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
internal readonly record struct Interval(int First, int Last)
{
    public bool IsEmpty => First > Last;

    public bool Contains(int second) => First <= second && second <= Last;

    public Interval Shift(int seconds) => new(First + seconds, Last + seconds);

    public Interval Within(Interval other) => new(Math.Max(First, other.First), Math.Min(Last, other.Last));

    /// <summary>The same seconds as sorted intervals that neither overlap nor touch.</summary>
    internal static Interval[] Merge(IEnumerable<Interval> intervals)
    {
        var merged = new List<Interval>();
        foreach (var next in intervals.Where(interval => !interval.IsEmpty).OrderBy(interval => interval.First))
        {
            if (merged.Count > 0 && next.First <= merged[^1].Last + 1)
            {
                merged[^1] = merged[^1] with { Last = Math.Max(merged[^1].Last, next.Last) };
            }
            else
            {
                merged.Add(next);
            }
        }

        return [.. merged];
    }

    internal static Interval[] Cut(IEnumerable<Interval> intervals, Interval hole) =>
    [
        .. intervals
            .SelectMany(whole => new[] { whole.Within(new(int.MinValue, hole.First - 1)), whole.Within(new(hole.Last + 1, int.MaxValue)) })
            .Where(part => !part.IsEmpty),
    ];
}

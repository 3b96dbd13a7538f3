namespace Dispatch.Routing.Problems;

/// <summary>The shortest and the longest of some duties.</summary>
internal readonly record struct DutySpread(int ShortestSeconds, int LongestSeconds)
{
    public static DutySpread None { get; } = new(int.MaxValue / 2, 0);

    public int Seconds => Math.Max(0, LongestSeconds - ShortestSeconds);

    /// <summary>A van that stays at home has no duty.</summary>
    public DutySpread With(RouteScore route) => route.DutySeconds == 0
        ? this
        : new(Math.Min(ShortestSeconds, route.DutySeconds), Math.Max(LongestSeconds, route.DutySeconds));
}

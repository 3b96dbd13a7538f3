using System.Runtime.CompilerServices;

namespace Dispatch.Routing.Problems;

/// <summary>What one route, or several together, cost in the terms by which plans rank.</summary>
/// <param name="Waivers">All of them.</param>
/// <param name="MissSeconds">Their total miss.</param>
/// <param name="Metres">Driven or, on a day with costs, costed.</param>
/// <param name="WaivedTimetables">How many of the routes cannot keep to their stops' best windows and the limit on waiting.</param>
/// <param name="DutySeconds">Of one route, where its cost or the rule for fair days goes by that.</param>
/// <param name="UnfairSeconds">Of several: by how much their lengths differ beyond that rule.</param>
internal readonly record struct RouteScore(
    int Waivers, long MissSeconds, long Metres, int WaivedTimetables, int DutySeconds = 0, int UnfairSeconds = 0)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RouteScore operator +(RouteScore a, RouteScore b) =>
        new(a.Waivers + b.Waivers, a.MissSeconds + b.MissSeconds, a.Metres + b.Metres, a.WaivedTimetables + b.WaivedTimetables);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RouteScore operator -(RouteScore a, RouteScore b) =>
        new(a.Waivers - b.Waivers, a.MissSeconds - b.MissSeconds, a.Metres - b.Metres, a.WaivedTimetables - b.WaivedTimetables);

    public int CompareRules(RouteScore other) =>
        Waivers != other.Waivers ? Waivers.CompareTo(other.Waivers) : MissSeconds.CompareTo(other.MissSeconds);

    public int Compare(RouteScore other)
    {
        int byRules = CompareRules(other);
        return byRules != 0 ? byRules : (UnfairSeconds, Metres).CompareTo((other.UnfairSeconds, other.Metres));
    }
}

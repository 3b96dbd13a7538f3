using System.Runtime.CompilerServices;

namespace Dispatch.Routing.Problems;

/// <summary>What one route, or several together, cost in the terms by which plans rank.</summary>
/// <param name="Waivers">All of them.</param>
/// <param name="MissSeconds">Their total miss.</param>
/// <param name="Metres">Driven.</param>
/// <param name="WaivedTimetables">How many of the routes cannot keep to their stops' best windows and the limit on waiting.</param>
internal readonly record struct RouteScore(int Waivers, long MissSeconds, long Metres, int WaivedTimetables)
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
        return byRules != 0 ? byRules : Metres.CompareTo(other.Metres);
    }
}

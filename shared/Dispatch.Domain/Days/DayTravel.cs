using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Streets;

namespace Dispatch.Domain.Days;

/// <summary>A link, and the way that it is driven.</summary>
/// <param name="Path">Its place in the day's paths; null for the link's own travel.</param>
/// <param name="Seconds">Before traffic.</param>
internal readonly record struct Leg(Link Link, int? Path, int Metres, int Seconds)
{
    /// <summary>A leg with no road has no length.</summary>
    public bool HasRoad { get; init; } = true;
}

/// <summary>How far each leg is on one day, and when a van that drives it arrives. Times are elapsed seconds.</summary>
/// <param name="Paths">The paths that the day's legs may name.</param>
internal sealed record DayTravel(Network Network, DayTraffic Traffic, IReadOnlyList<StreetPath> Paths)
{
    /// <summary>A path that does not join the link's places gives way to the link's own travel.</summary>
    public Leg LegOf(Link link, int? path = null)
    {
        var matrix = Network.Travel;
        if (!matrix.HasRoad(link.From, link.To))
        {
            return new(link, Path: null, Metres: 0, Seconds: 0) { HasRoad = false };
        }

        return path is { } number && Joins(number, link)
            ? new(link, number, Paths[number].Metres, Paths[number].Seconds)
            : new(link, Path: null, matrix.Metres(link.From, link.To), matrix.Seconds(link.From, link.To));
    }

    /// <summary>A van that leaves later never arrives earlier.</summary>
    public int Arrive(Leg leg, int leaveAt) => Traffic.Arrive(leaveAt, leg.Seconds);

    /// <summary>The latest moment to leave.</summary>
    public int LeaveBy(Leg leg, int arriveBy) => Traffic.LeaveBy(arriveBy, leg.Seconds);

    /// <summary>Why a leg on this link may not name this path; null if it may.</summary>
    public Reason? WhyNot(Link link, int path)
    {
        string from = Network.IdAt(link.From);
        string to = Network.IdAt(link.To);
        if (!Joins(path, link))
        {
            return IsKnown(path) ? WhyFaulty.PathOfAnotherLink(from, to, path) : WhyFaulty.UnknownPath(from, to, path);
        }

        // A path's seconds and the matrix's are rounded apart.
        return Paths[path].Seconds < Network.Travel.Seconds(link.From, link.To) - 1 ? WhyFaulty.PathTooQuick(from, to, path) : null;
    }

    private bool IsKnown(int path) => path >= 0 && path < Paths.Count;

    private bool Joins(int path, Link link) =>
        IsKnown(path) && Paths[path].From == Network.IdAt(link.From) && Paths[path].To == Network.IdAt(link.To);
}

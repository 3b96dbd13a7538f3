using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;

namespace Dispatch.WebConsole;

/// <param name="Position">Among its trip's stops.</param>
internal sealed record Call(string Site, string Vehicle, int? Trip, int Position, ClockTime Start);

/// <summary>What a change does to one site's visit. A new visit has no <paramref name="Before"/>, and a dropped one no after.</summary>
internal sealed record MovedStop(string Site, Call? Before, Call? After)
{
    private int Distance => Before is { } old && After is { } now && (old.Vehicle, old.Trip) == (now.Vehicle, now.Trip)
        ? Math.Abs(now.Position - old.Position)
        : int.MaxValue;

    /// <summary>The furthest moved come first: the others mostly just make room for them.</summary>
    public static List<MovedStop> Between(IEnumerable<Route> before, IEnumerable<Route> after)
    {
        var old = CallsOf(before);
        var changed = CallsOf(after);
        return
        [
            .. from visit in old.Keys.Union(changed.Keys)
               let moved = new MovedStop(visit.Site, old.GetValueOrDefault(visit), changed.GetValueOrDefault(visit))
               where moved.Before != moved.After
               orderby moved.Distance descending, moved.After?.Start.Seconds
               select moved,
        ];
    }

    private static Dictionary<(string Site, int Visit), Call> CallsOf(IEnumerable<Route> routes) => routes
        .SelectMany(route => route.Stops.Select((stop, at) => new Call(stop.Site, route.Vehicle, route.Trip, at, stop.Start)))
        .OrderBy(call => call.Start.Seconds).GroupBy(call => call.Site)
        .SelectMany(calls => calls.Index()).ToDictionary(call => (call.Item.Site, call.Index), call => call.Item);
}

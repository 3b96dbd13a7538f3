using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Domain.Tests;

internal static class Timetables
{
    /// <summary>One trip that leaves no sooner than this, on these paths.</summary>
    public static Route Schedule(this PlanningDay day, Vehicle van, int[] places, int notBefore, int?[] paths = null)
    {
        var stops = places.Select((place, at) => new TripStop(day.Network.IdAt(place), default, []) { Path = paths?[at] });
        var trip = new Trip(van.Id, 1, default, 0, [.. stops], default) { ReturnPath = paths?[^1] };
        var situation = new Situation(Math.Max(0, notBefore) - Duty.NoticeSeconds, [], [], [], []);
        return new Timetabler(day).Reschedule(trip, situation, Trip.NoVisits)?.ToRoute();
    }
}

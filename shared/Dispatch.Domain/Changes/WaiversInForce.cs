using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;

namespace Dispatch.Domain.Changes;

/// <summary>What a change's waivers are measured against. The repair and Publishing both go by it, so they agree on what is new.</summary>
/// <param name="Approved">The waivers of the version in force.</param>
/// <param name="Planned">Its trips.</param>
/// <param name="Driven">The same, with reported times where there are any.</param>
internal sealed record WaiversInForce(IReadOnlyList<Waiver> Approved, IReadOnlyList<Trip> Planned, IReadOnlyList<Trip> Driven)
{
    /// <summary>Every waiver of the whole day with the change made.</summary>
    public IEnumerable<TripWaiver> After(PlanningDay day, IReadOnlyList<Trip> changed) =>
        OfUnchanged(day, Trip.Merge(Planned, changed), changed).Concat(OfChanged(day, changed));

    /// <summary>Those that need an approver: not waived before, or by less, on trips where there is still a choice.</summary>
    public List<TripWaiver> NewAfter(PlanningDay day, IReadOnlyList<Trip> changed)
    {
        var visited = SitesOf(changed);
        Trip[] concerned = [.. Trip.Merge(Planned, changed).Where(trip => trip.Stops.Any(stop => visited.Contains(stop.Site)))];
        return
        [
            .. OfUnchanged(day, concerned, changed).Concat(OfChanged(day, changed))
                .Where(miss => miss.Trip.HasStopsAhead() && !miss.Waiver.IsCoveredBy(Approved)),
        ];
    }

    private static HashSet<string> SitesOf(IReadOnlyList<Trip> trips) =>
        [.. trips.SelectMany(trip => trip.Stops).Select(stop => stop.Site)];

    // A change chooses a miss on another trip only by visiting the same site.
    private IEnumerable<TripWaiver> OfUnchanged(PlanningDay day, IReadOnlyList<Trip> trips, IReadOnlyList<Trip> changed)
    {
        var visited = SitesOf(changed);
        return PlanWalk.OfTrips(day, trips).TripWaivers
            .Where(miss => changed.All(trip => trip.Key() != miss.Trip.Key()))
            .Select(miss => miss.IsAhead && visited.Contains(miss.Waiver.To!) ? miss : AsWaivedBefore(miss))
            .OfType<TripWaiver>();
    }

    // A second visit is held against the first as it was really made. What a crew has broken stays a breach, not a waiver.
    private IEnumerable<TripWaiver> OfChanged(PlanningDay day, IReadOnlyList<Trip> changed) =>
        PlanWalk.OfTrips(day, changed, Trip.VisitsOf(Trip.Merge(Driven, changed))).TripWaivers
            .Select(miss => miss.IsAhead ? miss : AsWaivedBefore(miss))
            .OfType<TripWaiver>();

    // A miss that the change does not choose keeps its waiver, if it had one, but the waiver never grows with it.
    private TripWaiver? AsWaivedBefore(TripWaiver miss) => miss.Waiver.MinutesWaivedBy(Approved) is { } waived
        ? miss with { Waiver = miss.Waiver with { MissMinutes = Math.Min(waived, miss.Waiver.MissMinutes) } }
        : null;
}

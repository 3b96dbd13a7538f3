namespace Dispatch.Domain;

/// <summary>What only a day under way can forbid a trip: to change its past, or to ignore an incident.</summary>
internal static class UnderWayChecks
{
    /// <summary>A trip with any of these faults cannot be walked.</summary>
    public static IEnumerable<PlanFault> Names(PlanningDay day, IReadOnlyList<Trip> changed, Trip trip)
    {
        if (day.VehicleOf(trip.Vehicle) is null || changed.Count(other => other.Key() == trip.Key()) > 1)
        {
            yield return Fault(trip, "is not in the fleet, or has two trips of one number");
        }

        bool IsStray(TripStop stop) => !day.Network.HasSite(stop.Site) || stop.Jobs.Any(job => job.Demand.Site != stop.Site);
        if (trip.Stops.DistinctBy(stop => stop.Site).Count() < trip.Stops.Count || trip.Stops.Any(IsStray))
        {
            yield return Fault(trip, "stops twice at one site, at an unknown one, or for another site's demand");
        }
    }

    public static IEnumerable<PlanFault> Past(PlanningDay day, Situation situation, Trip trip) =>
        situation.Trips.FirstOrDefault(other => other.Key() == trip.Key()) is { } was && was.HasLeft()
            ? AfterDeparture(situation, was, trip)
            : BeforeDeparture(day, situation, trip);

    public static IEnumerable<PlanFault> Incidents(PlanningDay day, Situation situation, Trip trip)
    {
        if (situation.VansOut.Contains(trip.Vehicle) && trip.HasStopsAhead())
        {
            yield return Fault(trip, "is out of service, but has stops to make");
        }

        if (situation.Blocks(trip, day.Network.Vault.Id))
        {
            yield return new(PlanFaultKind.NoRoad, trip.Vehicle, "drives a link that is closed");
        }
    }

    private static IEnumerable<PlanFault> BeforeDeparture(PlanningDay day, Situation situation, Trip trip)
    {
        if (trip.HasLeft() || (!trip.IsCalledOff() && day.Clock.Elapsed(trip.Depart) < situation.Now))
        {
            yield return new(PlanFaultKind.Timing, trip.Vehicle, $"cannot leave at {trip.Depart}, which is past");
        }

        if (trip.Load != trip.Stops.Sum(stop => stop.Deliver()) || trip.Variance != 0)
        {
            yield return new(PlanFaultKind.Figures, trip.Vehicle, "is not loaded with what its stops are to get");
        }
    }

    private static IEnumerable<PlanFault> AfterDeparture(Situation situation, Trip was, Trip trip)
    {
        bool isWhereItWas = trip.Abandoned ? situation.VansOut.Contains(trip.Vehicle) : trip.FixedLegs == was.FixedLegs;
        if (!isWhereItWas)
        {
            yield return Fault(trip, "is not where the change takes it to be");
        }
        else if (!KeepsFixedStops(was, trip))
        {
            yield return Fault(trip, "has a stop changed that is made or under way");
        }

        bool keepsCash = trip.Load == was.Load && (trip.Abandoned || trip.Variance == was.Variance);
        if (!keepsCash || trip.Jobs().Except(was.Jobs()).Any(job => job.Demand.Deliver > 0))
        {
            yield return Fault(trip, "is on the road, and can deliver only what it was loaded with");
        }
    }

    private static bool KeepsFixedStops(Trip was, Trip trip)
    {
        var past = (trip.Abandoned ? was.Stops.Where(stop => stop.Reported) : was.Stops.Take(was.FixedLegs)).ToList();
        bool mayGoOn = !trip.Abandoned && was.FixedLegs <= was.Stops.Count;
        var kept = mayGoOn ? trip.Stops.Take(past.Count) : trip.Stops;
        bool gainsJob = past.Zip(kept).Any(pair => pair.Second.Jobs.Except(pair.First.Jobs).Any());
        return !gainsJob && past.Select(stop => (stop.Site, stop.Path)).SequenceEqual(kept.Select(stop => (stop.Site, stop.Path)));
    }

    private static PlanFault Fault(Trip trip, string cause) => new(PlanFaultKind.Coverage, trip.Vehicle, cause);
}

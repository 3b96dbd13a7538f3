using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Streets;

namespace Dispatch.Domain.Checking;

/// <summary>What only a day under way can forbid a trip: to change its past, or to ignore an incident.</summary>
internal static class UnderWayChecks
{
    /// <summary>A trip with any of these faults cannot be walked.</summary>
    public static IEnumerable<PlanFault> Names(PlanningDay day, IReadOnlyList<Trip> changed, Trip trip)
    {
        if (day.VehicleOf(trip.Vehicle) is null || changed.Count(other => other.Key() == trip.Key()) > 1)
        {
            yield return Fault(trip, WhyFaulty.UnknownOrRepeatedTrip());
        }

        bool IsStray(TripStop stop) => !day.Network.HasSite(stop.Site) || stop.Consignments.Any(each => each.Site != stop.Site);
        if (trip.Stops.DistinctBy(stop => stop.Site).Count() < trip.Stops.Count || trip.Stops.Any(IsStray))
        {
            yield return Fault(trip, WhyFaulty.StrayStop());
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
            yield return Fault(trip, WhyFaulty.OutOfService());
        }

        if (situation.IsCancelled && trip.HasStopsAhead())
        {
            yield return Fault(trip, WhyFaulty.DayCancelled());
        }

        if (situation.Blocks(trip, day.Network.Vault.Id))
        {
            yield return new(PlanFaultKind.NoRoad, trip.Vehicle, WhyFaulty.ClosedLink());
        }
    }

    /// <summary>With a map, each new leg must have a legal path, and no leg ahead may drive a closed street.</summary>
    public static IEnumerable<PlanFault> Streets(PlanningDay day, Situation situation, IReadOnlyList<Trip> changed)
    {
        var checkedBefore = PathsOf(day, situation.Trips).ToHashSet();
        if (day.Network.Streets is null)
        {
            var invented = PathsOf(day, changed).Except(checkedBefore);
            return invented.Select(path => new PlanFault(PlanFaultKind.NoRoad, $"paths[{path}]", WhyFaulty.PathNotOnMap()));
        }

        var streets = new OpenStreets(day, situation.ClosedStreets);
        var newLegs = changed.SelectMany(streets.LegsAhead).Where(leg => leg.Path is not { } path || !checkedBefore.Contains(path));
        var blocked = Trip.Merge(situation.Trips, changed).Where(streets.Blocks);
        return
        [
            .. AmbushChecker.CheckPaths(day, newLegs),
            .. blocked.Select(trip => new PlanFault(PlanFaultKind.NoRoad, trip.Vehicle, WhyFaulty.ClosedStreet())),
        ];
    }

    private static IEnumerable<int> PathsOf(PlanningDay day, IEnumerable<Trip> trips) =>
        trips.SelectMany(trip => PlanWalk.LegsOf(day, trip), (_, leg) => leg.Path).OfType<int>();

    private static IEnumerable<PlanFault> BeforeDeparture(PlanningDay day, Situation situation, Trip trip)
    {
        if (trip.HasLeft() || (!trip.IsCalledOff() && day.Clock.Elapsed(trip.Depart) < situation.Now))
        {
            yield return new(PlanFaultKind.Timing, trip.Vehicle, WhyFaulty.DepartureIsPast(trip.Depart));
        }

        if (trip.Load != trip.Stops.Sum(stop => stop.Deliver()) || trip.Variance != 0)
        {
            yield return new(PlanFaultKind.Figures, trip.Vehicle, WhyFaulty.WrongLoad());
        }
    }

    private static IEnumerable<PlanFault> AfterDeparture(Situation situation, Trip was, Trip trip)
    {
        bool isWhereItWas = trip.Abandoned ? situation.VansOut.Contains(trip.Vehicle) : trip.FixedLegs == was.FixedLegs;
        if (!isWhereItWas)
        {
            yield return Fault(trip, WhyFaulty.Elsewhere());
        }
        else if (!KeepsFixedStops(was, trip))
        {
            yield return Fault(trip, WhyFaulty.FixedStopChanged());
        }

        bool keepsCash = trip.Load == was.Load && (trip.Abandoned || trip.Variance == was.Variance);
        if (!keepsCash || trip.Consignments().Except(was.Consignments()).Any(consignment => consignment.Deliver > 0))
        {
            yield return Fault(trip, WhyFaulty.CannotReload());
        }
    }

    private static bool KeepsFixedStops(Trip was, Trip trip)
    {
        var past = (trip.Abandoned ? was.Stops.Where(stop => stop.Reported) : was.Stops.Take(was.FixedLegs)).ToList();
        bool mayGoOn = !trip.Abandoned && was.FixedLegs <= was.Stops.Count;
        var kept = mayGoOn ? trip.Stops.Take(past.Count) : trip.Stops;
        bool gainsConsignment = past.Zip(kept).Any(pair => pair.Second.Consignments.Except(pair.First.Consignments).Any());
        return !gainsConsignment && past.Select(stop => (stop.Site, stop.Path)).SequenceEqual(kept.Select(stop => (stop.Site, stop.Path)));
    }

    private static PlanFault Fault(Trip trip, Reason cause) => new(PlanFaultKind.Coverage, trip.Vehicle, cause);
}

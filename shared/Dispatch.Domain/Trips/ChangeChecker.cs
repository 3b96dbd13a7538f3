namespace Dispatch.Domain;

/// <summary>Holds a change to a published day against the situation that it answers. It trusts no solver.</summary>
internal static class ChangeChecker
{
    /// <param name="changed">The trips that are new, different or called off. The others go on as they stand.</param>
    /// <param name="unserved">The jobs that the changed day leaves out.</param>
    public static IReadOnlyList<PlanFault> Check(
        PlanningDay day, Situation situation, IReadOnlyList<Trip> changed, IReadOnlyList<Job> unserved)
    {
        List<PlanFault> strangers = [.. changed.SelectMany(trip => CheckNames(day, changed, trip))];
        if (strangers.Count > 0)
        {
            return strangers;
        }

        var trips = Trip.Merge(situation.Trips, changed);
        return
        [
            .. changed.SelectMany(trip => CheckPast(day, situation, trip)),
            .. TripWalk.Of(day, changed).Faults,
            .. changed.Where(trip => trip.FixedLegs < trip.Stops.Count).SelectMany(trip => CheckShift(day, trips, trip)),
            .. trips.SelectMany(trip => CheckIncidents(day, situation, trip)),
            .. CheckCoverage(situation, trips, unserved),
        ];
    }

    private static IEnumerable<PlanFault> CheckNames(PlanningDay day, IReadOnlyList<Trip> changed, Trip trip)
    {
        if (day.Network.Vehicles.All(vehicle => vehicle.Id != trip.Vehicle) || changed.Count(other => other.Key() == trip.Key()) > 1)
        {
            yield return Fault(trip, "is not in the fleet, or has two trips of one number");
        }

        if (trip.Stops.DistinctBy(stop => stop.Site).Count() < trip.Stops.Count
            || trip.Stops.Any(stop => !day.Network.HasSite(stop.Site) || stop.Jobs.Any(job => job.Demand.Site != stop.Site)))
        {
            yield return Fault(trip, "stops twice at one site, at an unknown one, or for another site's demand");
        }
    }

    private static IEnumerable<PlanFault> CheckPast(PlanningDay day, Situation situation, Trip trip)
    {
        var was = situation.Trips.FirstOrDefault(other => other.Key() == trip.Key());
        if (was?.HasLeft() is not true)
        {
            if (trip.HasLeft() || (!trip.IsCalledOff() && day.Clock.Elapsed(trip.Depart) < situation.Now))
            {
                yield return new(PlanFaultKind.Timing, trip.Vehicle, $"cannot leave at {trip.Depart}, which is past");
            }

            if (trip.Load != trip.Stops.Sum(stop => stop.Deliver()) || trip.Variance != 0)
            {
                yield return new(PlanFaultKind.Figures, trip.Vehicle, "is not loaded with what its stops are to get");
            }

            yield break;
        }

        var past = (trip.Abandoned ? was.Stops.Where(stop => stop.Reported) : was.Stops.Take(was.FixedLegs)).ToList();
        bool homeward = trip.Abandoned || was.FixedLegs > was.Stops.Count;
        if (trip.Abandoned ? !situation.VansOut.Contains(trip.Vehicle) : trip.FixedLegs != was.FixedLegs)
        {
            yield return Fault(trip, "is not where the change takes it to be");
        }
        else if (!past.Select(stop => stop.Site)
            .SequenceEqual(trip.Stops.Take(homeward ? int.MaxValue : past.Count).Select(stop => stop.Site))
            || past.Zip(trip.Stops).Any(pair => pair.Second.Jobs.Except(pair.First.Jobs).Any()))
        {
            yield return Fault(trip, "has a stop changed that is made or under way");
        }

        if (trip.Load != was.Load || (!trip.Abandoned && trip.Variance != was.Variance)
            || trip.Jobs().Except(was.Jobs()).Any(job => job.Demand.Deliver > 0))
        {
            yield return Fault(trip, "is on the road, and can deliver only what it was loaded with");
        }
    }

    private static IEnumerable<PlanFault> CheckShift(PlanningDay day, IReadOnlyList<Trip> trips, Trip trip)
    {
        Interval Out(Trip of) => new(day.Clock.Elapsed(of.Depart), day.Clock.Elapsed(of.Return));
        var own = trips.Where(other => other.Vehicle == trip.Vehicle).ToList();
        if (!(trip.HasLeft() || day.VaultHours.Contains(Out(trip).First)) || !day.VaultHours.Contains(Out(trip).Last))
        {
            yield return new(PlanFaultKind.Timing, trip.Vehicle, $"is out from {trip.Depart} to {trip.Return}, beyond the vault's hours");
        }

        if (own.Sum(other => Out(other).Last - Out(other).First) > 60 * day.Network.Vehicles.First(van =>
            van.Id == trip.Vehicle).MaxMinutes)
        {
            yield return new(PlanFaultKind.Timing, trip.Vehicle, "is out for longer than its shift");
        }

        if (own.Where(other => other.Number != trip.Number).Select(other => other.Number < trip.Number ? (other, trip) : (trip, other))
            .Any(pair => !pair.Item2.HasLeft() && Out(pair.Item1).Last + Situation.LoadingSeconds > Out(pair.Item2).First))
        {
            yield return new(PlanFaultKind.Timing, trip.Vehicle, "has no time to load between two trips");
        }
    }

    private static IEnumerable<PlanFault> CheckIncidents(PlanningDay day, Situation situation, Trip trip)
    {
        if (situation.VansOut.Contains(trip.Vehicle) && trip.FixedLegs < trip.Stops.Count)
        {
            yield return Fault(trip, "is out of service, but has stops to make");
        }

        if (situation.Blocks(trip, day.Network.Vault.Id))
        {
            yield return new(PlanFaultKind.NoRoad, trip.Vehicle, "drives a link that is closed");
        }
    }

    private static IEnumerable<PlanFault> CheckCoverage(Situation situation, IReadOnlyList<Trip> trips, IReadOnlyList<Job> unserved)
    {
        var left = situation.Jobs.ToHashSet();
        left.ExceptWith(trips.SelectMany(trip => trip.Stops).Where(stop => stop.Reported).SelectMany(stop => stop.Jobs));
        var planned = trips.SelectMany(trip => trip.Stops).Where(stop => !stop.Reported).SelectMany(stop => stop.Jobs);
        foreach (var job in planned.Concat(unserved).Where(job => !left.Remove(job)))
        {
            yield return new(PlanFaultKind.Coverage, job.Demand.Site, "is planned twice, or for a demand that it does not have");
        }

        foreach (var job in left)
        {
            yield return new(PlanFaultKind.Coverage, job.Demand.Site, "has a demand, but is neither served nor listed as unserved");
        }
    }

    private static PlanFault Fault(Trip trip, string cause) => new(PlanFaultKind.Coverage, trip.Vehicle, cause);
}

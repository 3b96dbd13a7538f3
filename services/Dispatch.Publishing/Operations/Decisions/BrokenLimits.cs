using Dispatch.Api.Reasons;
using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>Says which limits leave a trip with no timetable, by driving it as early as it can go and asking the walk.</summary>
internal static class BrokenLimits
{
    /// <param name="trip">It has not left.</param>
    /// <param name="movedSite">Its pin, if it has one, is the time that the dispatcher is asking for.</param>
    /// <returns>One reason for each kind of limit.</returns>
    public static Reason[] Of(PlanningDay planningDay, Situation situation, Trip trip, string movedSite)
    {
        Reason[] incidents = [.. UnderWayChecks.Incidents(planningDay, situation, trip).Select(fault => fault.ToReason())];
        if (incidents.Length > 0)
        {
            return incidents;
        }

        if (PlanWalk.LegsOf(planningDay, trip).Where(leg => !leg.Leg.HasRoad).Select(leg => leg.Link).ToList() is [var link, ..])
        {
            var noRoad = WhyFaulty.NoRoad(planningDay.Network.IdAt(link.From), planningDay.Network.IdAt(link.To));
            return [new PlanFault(PlanFaultKind.NoRoad, trip.Vehicle, noRoad).ToReason()];
        }

        var vehicle = planningDay.VehicleOf(trip.Vehicle)!;
        Trip[] others = [.. situation.Trips.Where(other => other.Vehicle == trip.Vehicle && other.Number != trip.Number)];
        int departs = Math.Max(situation.Now + Duty.NoticeSeconds, new Duty(planningDay, vehicle, others).HoursOf(trip.Number).First);
        int packed = planningDay.ReadyAt([.. trip.Consignments()]);
        PlanWalk WalkFrom(int departure)
        {
            var earliest = Earliest(planningDay, trip, departure);
            return PlanWalk.OfTrips(planningDay, [earliest], wholeDay: [.. others, earliest]);
        }

        var walk = WalkFrom(Math.Max(departs, packed));
        var faults = walk.Faults.Where(fault => !IsOfLength(fault)).DistinctBy(fault => fault.Why.Code).ToList();
        if (faults.Count == 0)
        {
            var overShift = WhyNotMoved.OverShift(vehicle.Id, vehicle.MaxMinutes);
            return [.. walk.Faults.Select(fault => IsOverShift(fault) ? overShift : fault.ToReason())];
        }

        // Waiting for the cash is a cause too, if it brings a fault that leaving at once would not have.
        var unpacked = WalkFrom(departs).Faults;
        if (faults.ExceptBy(unpacked.Select(fault => fault.Why.Code), fault => fault.Why.Code).Any())
        {
            string notYetPacked = WhyFaulty.NotYetPacked("", default, default).Code;
            faults.InsertRange(0, unpacked.Where(fault => fault.Why.Code == notYetPacked).Take(1));
        }

        // The van's next trip could leave later, so it is to blame only if it then breaks a limit of its own.
        string noTimeToLoad = WhyFaulty.NoTimeToLoad(default, 0).Code;
        if (others.Where(other => other.Number > trip.Number).MinBy(other => other.Number) is { } next && !next.HasLeft())
        {
            if (faults is [var only] && only.Why.Code == noTimeToLoad)
            {
                Trip[] longer = [Earliest(planningDay, trip, Math.Max(departs, packed))];
                var delayed = situation with { Trips = Trip.Merge(situation.Trips, longer) };
                return [.. Of(planningDay, delayed, next, movedSite).Prepend(only.ToReason()).DistinctBy(reason => reason.Code)];
            }

            faults.RemoveAll(fault => fault.Why.Code == noTimeToLoad);
        }

        var missedPins = walk.Legs.Where(leg => !leg.IsHomeward && leg.WaitSeconds < 0).Select(leg => trip.Stops[leg.Index].Site);
        return [.. faults.Select(fault => fault.ToReason()), .. missedPins.Where(site => site != movedSite).Select(WhyNotMoved.Pinned)];
    }

    // Leaving early adds waiting that a real timetable would not have, so these are to blame only if nothing else is.
    private static bool IsOfLength(PlanFault fault) =>
        IsOverShift(fault) || fault.Why.Code == WhyFaulty.NoBreak(default, default, 0, 0).Code;

    private static bool IsOverShift(PlanFault fault) => fault.Why.Code == WhyFaulty.OverShift(0, 0).Code;

    // It takes no break at a shelter: where one would go is the timetabler's choice.
    private static Trip Earliest(PlanningDay planningDay, Trip trip, int departs)
    {
        var stops = trip.Stops.Select(stop => stop with { BreakMinutes = null }).ToArray();
        int leaves = departs;
        foreach (var leg in PlanWalk.LegsOf(planningDay, trip))
        {
            int starts = planningDay.Travel.Arrive(leg.Leg, leaves);
            if (!leg.IsHomeward)
            {
                var windows = planningDay.WindowsAt(leg.Link.To, planningDay.AppointmentOf(stops[leg.Index].Consignments));
                starts = stops[leg.Index].Pinned ? leg.Starts : FirstOpen(windows, starts);
                stops[leg.Index] = stops[leg.Index] with { Start = planningDay.Clock.Reading(starts) };
            }

            leaves = starts + leg.ServiceSeconds;
        }

        decimal load = stops.Sum(stop => stop.Deliver());
        var clock = planningDay.Clock;
        return trip with { Depart = clock.Reading(departs), Load = load, Stops = stops, Return = clock.Reading(leaves) };
    }

    /// <returns>The arrival itself, if the site does not open again.</returns>
    private static int FirstOpen(VisitWindows windows, int arrives)
    {
        foreach (var window in windows.Open)
        {
            if (window.Last >= arrives)
            {
                return Math.Max(window.First, arrives);
            }
        }

        return arrives;
    }
}

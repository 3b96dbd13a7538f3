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
        var earliest = Earliest(planningDay, trip, departs);
        var walk = PlanWalk.OfTrips(planningDay, [earliest], wholeDay: [.. others, earliest]);

        // Leaving early adds waiting that a real timetable would not have, so the shift is to blame only if nothing else is.
        string overShift = WhyFaulty.OverShift(0, 0).Code;
        var faults = walk.Faults.Where(fault => fault.Why.Code != overShift).DistinctBy(fault => fault.Why.Code).ToList();
        if (faults.Count == 0 && walk.Faults.Count > 0)
        {
            return [WhyNotMoved.OverShift(vehicle.Id, vehicle.MaxMinutes)];
        }

        var missedPins = walk.Legs.Where(leg => !leg.IsHomeward && leg.WaitSeconds < 0).Select(leg => trip.Stops[leg.Index].Site);
        return [.. faults.Select(fault => fault.ToReason()), .. missedPins.Where(site => site != movedSite).Select(WhyNotMoved.Pinned)];
    }

    private static Trip Earliest(PlanningDay planningDay, Trip trip, int departs)
    {
        var stops = trip.Stops.ToArray();
        int leaves = departs;
        foreach (var leg in PlanWalk.LegsOf(planningDay, trip))
        {
            int starts = planningDay.Travel.Arrive(leg.Leg, leaves);
            if (!leg.IsHomeward)
            {
                starts = stops[leg.Index].Pinned ? leg.Starts : FirstOpen(planningDay.WindowsAt(leg.Link.To), starts);
                stops[leg.Index] = stops[leg.Index] with { Start = planningDay.Clock.Reading(starts) };
            }

            leaves = starts + leg.ServiceSeconds + (leg.IsHomeward ? 0 : 60 * (stops[leg.Index].BreakMinutes ?? 0));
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

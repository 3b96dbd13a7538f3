using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Domain.Checking;

/// <summary>The hard limits that a site and its demands put on one stop.</summary>
internal static class StopChecks
{
    /// <param name="leg">The one that leads to the stop.</param>
    public static IEnumerable<PlanFault> Faults(PlanningDay day, Vehicle vehicle, Trip trip, TimedLeg leg, VisitWindows windows)
    {
        var stop = trip.Stops[leg.Index];
        var site = day.Network.Sites[leg.Link.To - 1];
        PlanFault Untimely(Reason cause) => new(PlanFaultKind.Timing, trip.Vehicle, cause);
        if (!windows.IsOpen(leg.Starts))
        {
            var starts = day.Clock.Reading(leg.Starts);
            bool keepsAppointment = day.AppointmentOf(stop.Consignments).Contains(leg.Starts);
            yield return Untimely(
                keepsAppointment ? WhyFaulty.OutsideSiteHours(site.Id, starts) : WhyFaulty.OutsideAppointment(site.Id, starts));
        }

        if (!trip.HasLeft() && day.ReadyAt(stop.Consignments) is var readyAt && day.Clock.Elapsed(trip.Depart) < readyAt)
        {
            yield return Untimely(WhyFaulty.NotYetPacked(site.Id, trip.Depart, day.Clock.Reading(readyAt)));
        }

        if (stop.BreakMinutes is not null && (!site.Shelter || vehicle.Break is null))
        {
            yield return Untimely(site.Shelter ? WhyFaulty.BreakWithoutRule(site.Id) : WhyFaulty.BreakWithoutShelter(site.Id));
        }

        if (!vehicle.Suits(site))
        {
            yield return new(PlanFaultKind.Coverage, trip.Vehicle, WhyFaulty.UnsuitedVan(site.Id, site.Needs.ToString()));
        }
    }
}

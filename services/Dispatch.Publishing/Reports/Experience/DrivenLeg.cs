using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Reports.Experience;

/// <summary>
/// What lies between two reports of a crew. Crews say when a service starts and not when it ends, so this is one service and one drive.
/// </summary>
/// <param name="Site">Where it began with a service; null if it began by leaving the vault.</param>
/// <param name="Begins">In seconds, by the clock's face.</param>
/// <param name="OtherSeconds">Further walks across the pavement, and a break.</param>
/// <param name="FreeSeconds">The drive before traffic.</param>
internal sealed record DrivenLeg(LocalDate Date, string? Site, int Begins, int OtherSeconds, int FreeSeconds, int TookSeconds)
{
    // Phones report to the minute.
    private const int SlackSeconds = 60;

    /// <summary>The trip's legs that tell how long serving and driving take.</summary>
    public static IEnumerable<DrivenLeg> Of(PlanningDay day, TripLog log)
    {
        var trip = log.Driven(day.Clock);
        var reports = log.ReportsAlong(trip);
        int begins = day.Clock.Elapsed(trip.Depart);
        foreach (var leg in PlanWalk.LegsOf(day, trip))
        {
            bool isTimed = reports[leg.Index] is { Time: not null, Failed: null } && reports[leg.Index + 1]?.Time is not null;
            if (isTimed && leg.Leg.HasRoad && (leg.IsHomeward || DidNotWait(day, log.Plan, leg)))
            {
                string? site = leg.Index == 0 ? null : trip.Stops[leg.Index - 1].Site;
                int otherSeconds = leg.Leaves - begins - (site is null ? 0 : day.Network.SiteOf(site)!.ServiceSeconds);
                yield return new(day.Date, site, day.Clock.FaceSeconds(begins), otherSeconds, leg.Leg.Seconds, leg.Starts - begins);
            }

            begins = leg.Starts;
        }
    }

    // A van that is ahead of its plan waits. That goes by when it set out: to choose by when it arrived would keep the slow drives only.
    private static bool DidNotWait(PlanningDay day, Trip plan, in TimedLeg leg)
    {
        // A change overwrites the planned times of the legs that were behind the van.
        if (leg.Index < plan.FixedLegs || plan.StopAt(day.Network.IdAt(leg.Link.To)) is not { } stop)
        {
            return false;
        }

        int planned = day.Clock.Elapsed(stop.Start);
        bool startedEarly = leg.Starts < planned - (2 * SlackSeconds) && day.WindowsAt(leg.Link.To).IsOpen(leg.Starts - (2 * SlackSeconds));
        return leg.Arrives >= planned - SlackSeconds || startedEarly;
    }
}

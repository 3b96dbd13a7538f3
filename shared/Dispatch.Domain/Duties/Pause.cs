using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Duties;

/// <summary>A van stands still by plan: at the vault between two trips, or at a shelter once its service has ended.</summary>
/// <param name="Trip">The trip that it is part of, or comes after.</param>
/// <param name="Site">Null at the vault, where the van is also reloaded.</param>
/// <param name="IsBreak">Whether it counts as the crew's break.</param>
internal sealed record Pause(int Trip, string? Site, ClockTime From, ClockTime Until, bool IsBreak)
{
    /// <summary>The crew's break, if the time between these trips holds one; otherwise null.</summary>
    public static int? BreakMinutesBetween(BreakRule? rule, DayClock clock, ClockTime returns, ClockTime departs) =>
        clock.Elapsed(departs) - clock.Elapsed(returns) >= 60 * rule?.Minutes ? rule!.Minutes : null;

    /// <param name="trips">One van's, in order.</param>
    public static IEnumerable<Pause> Of(PlanningDay day, IReadOnlyList<Trip> trips)
    {
        foreach (var (at, trip) in trips.Index())
        {
            foreach (var (stop, leg) in trip.Stops.Zip(PlanWalk.LegsOf(day, trip)))
            {
                if (stop.BreakMinutes is { } minutes)
                {
                    var until = day.Clock.Reading(leg.Ends + (60 * minutes));
                    yield return new(trip.Number, stop.Site, day.Clock.Reading(leg.Ends), until, IsBreak: true);
                }
            }

            if (trips.ElementAtOrDefault(at + 1) is { } next)
            {
                bool isBreak = BreakMinutesBetween(day.VehicleOf(trip.Vehicle)?.Break, day.Clock, trip.Return, next.Depart) is not null;
                yield return new(trip.Number, Site: null, trip.Return, next.Depart, isBreak);
            }
        }
    }
}

using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Duties;

/// <summary>What a van's other trips leave of its day for one trip. The timetabler and the walk both go by it.</summary>
/// <param name="others">The van's other trips.</param>
internal sealed class Duty(PlanningDay day, Vehicle vehicle, IReadOnlyList<Trip> others)
{
    /// <summary>The least time before a changed trip leaves: for the crew to hear of it, and to load.</summary>
    public const int NoticeSeconds = 10 * 60;

    /// <summary>How long the trip may be out; null if the van's shift has no limit.</summary>
    public int? ShiftSecondsLeft => (60 * vehicle.MaxMinutes) - others.Sum(SecondsOut);

    private int ReloadSeconds => 60 * day.Network.Vault.ReloadMinutes;

    public static bool HasTimeToLoad(PlanningDay day, Trip earlier, Trip later) =>
        day.Clock.Elapsed(earlier.Return) + (60 * day.Network.Vault.ReloadMinutes) <= day.Clock.Elapsed(later.Depart);

    /// <summary>From the earliest departure to the latest return of the trip of this number.</summary>
    public Interval HoursOf(int number)
    {
        var hours = day.HoursOf(vehicle);
        foreach (var other in others)
        {
            hours = hours.Within(other.Number < number
                ? new(day.Clock.Elapsed(other.Return) + ReloadSeconds, int.MaxValue)
                : new(int.MinValue, day.Clock.Elapsed(other.Depart) - ReloadSeconds));
        }

        return hours;
    }

    /// <summary>
    /// The limits on what is left of a trip, once for each way to have the crew's breaks around it: at the vault before it or not, and
    /// after it or not. Those that hold the crew back least come first.
    /// </summary>
    /// <param name="begins">When service starts at the stop that the van is driving to; null if it has not left.</param>
    public IEnumerable<DutyLimits> LimitsOf(Trip trip, int? begins)
    {
        var hours = HoursOf(trip.Number);
        int spentSeconds = begins - day.Clock.Elapsed(trip.Depart) ?? 0;
        var limits = new DutyLimits(
            hours with { First = begins ?? hours.First }, ShiftSecondsLeft - spentSeconds ?? Itinerary.NoLimit, vehicle.Break);
        return vehicle.Break is { } rule
            ? WaysToBegin(limits, trip, begins, rule).SelectMany(begun => WaysToEnd(begun, trip, rule))
            : [limits];
    }

    /// <summary>The limits that the trip breaks. A departure that is past is a fact, and breaks none.</summary>
    public IEnumerable<Reason> Breaches(Trip trip)
    {
        bool IsWithin(Interval hours) =>
            (trip.HasLeft() || hours.Contains(day.Clock.Elapsed(trip.Depart))) && hours.Contains(day.Clock.Elapsed(trip.Return));
        if (!IsWithin(day.VaultHours))
        {
            yield return WhyFaulty.OutsideVaultHours(trip.Depart, trip.Return);
        }
        else if (!IsWithin(day.HoursOf(vehicle)))
        {
            yield return WhyFaulty.OutsideCrewHours(trip.Depart, trip.Return);
        }

        foreach (var other in others.Where(other => other.Number != trip.Number))
        {
            var (earlier, later) = other.Number < trip.Number ? (other, trip) : (trip, other);
            if (!later.HasLeft() && !HasTimeToLoad(day, earlier, later))
            {
                yield return WhyFaulty.NoTimeToLoad(later.Depart, day.Network.Vault.ReloadMinutes);
            }
        }

        if (SecondsOut(trip) > ShiftSecondsLeft)
        {
            yield return WhyFaulty.OverShift(others.Append(trip).Sum(SecondsOut) / 60.0, vehicle.MaxMinutes);
        }

        if (vehicle.Break is { } rule && LongStretchAhead(trip, rule) is var (first, last))
        {
            yield return WhyFaulty.NoBreak(day.Clock.Reading(first), day.Clock.Reading(last), rule.Minutes, rule.AfterMinutes);
        }
    }

    private Interval? LongStretchAhead(Trip trip, BreakRule rule)
    {
        var ahead = new Interval(PlanWalk.LegsOf(day, trip).ElementAt(trip.FixedLegs).Leaves, day.Clock.Elapsed(trip.Return));
        return StretchesOfWork(others.Append(trip), rule)
            .Where(stretch => !stretch.Within(ahead).IsEmpty && stretch.Last - stretch.First > 60 * rule.AfterMinutes)
            .Select(stretch => (Interval?)stretch)
            .FirstOrDefault();
    }

    private IEnumerable<DutyLimits> WaysToBegin(DutyLimits limits, Trip trip, int? begins, BreakRule rule)
    {
        var earlier = others.Where(other => other.Number < trip.Number);
        if (begins is { } now)
        {
            yield return limits with { WorkingSince = StretchesOfWork(earlier.Append(trip), rule).Last(work => work.First <= now).First };
        }
        else if (StretchesOfWork(earlier, rule) is [.., var before])
        {
            yield return limits with { WorkingSince = before.First };
            yield return limits with { Hours = limits.Hours.Within(new(before.Last + (60 * rule.Minutes), int.MaxValue)) };
        }
        else
        {
            yield return limits;
        }
    }

    private IEnumerable<DutyLimits> WaysToEnd(DutyLimits limits, Trip trip, BreakRule rule) =>
        StretchesOfWork(others.Where(other => other.Number > trip.Number), rule) is [var next, ..]
            ?
            [
                limits with { Hours = limits.Hours.Within(new(int.MinValue, next.First - (60 * rule.Minutes))) },
                limits with { WorksUntil = next.Last },
            ]
            : [limits];

    /// <summary>The duty, cut wherever the crew stands for long enough at the vault or a shelter.</summary>
    private List<Interval> StretchesOfWork(IEnumerable<Trip> trips, BreakRule rule)
    {
        List<Interval> stretches = [];
        var driven = trips.Where(trip => trip.Stops.Count > 0).OrderBy(trip => trip.Number);
        foreach (var leg in driven.SelectMany(trip => PlanWalk.LegsOf(day, trip)))
        {
            if (stretches.Count > 0 && leg.Leaves - stretches[^1].Last < 60 * rule.Minutes)
            {
                stretches[^1] = stretches[^1] with { Last = leg.Ends };
            }
            else
            {
                stretches.Add(new(leg.Leaves, leg.Ends));
            }
        }

        return stretches;
    }

    private int SecondsOut(Trip trip) => day.Clock.Elapsed(trip.Return) - day.Clock.Elapsed(trip.Depart);
}

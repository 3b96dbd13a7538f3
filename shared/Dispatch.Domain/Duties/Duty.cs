using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Duties;

/// <summary>What a van's other trips leave of its day for one trip. The timetabler and the walk both go by it.</summary>
/// <param name="others">The van's other trips.</param>
internal sealed class Duty(PlanningDay day, Vehicle vehicle, IReadOnlyList<Trip> others)
{
    /// <summary>The least time at the vault before a later or a changed trip leaves: to hear of it, and to unload and load.</summary>
    public const int LoadingSeconds = 10 * 60;

    /// <summary>How long the trip may be out; null if the van's shift has no limit.</summary>
    public int? ShiftSecondsLeft => (60 * vehicle.MaxMinutes) - others.Sum(SecondsOut);

    public static bool HasTimeToLoad(DayClock clock, Trip earlier, Trip later) =>
        clock.Elapsed(earlier.Return) + LoadingSeconds <= clock.Elapsed(later.Depart);

    /// <summary>From the earliest departure to the latest return of the trip of this number.</summary>
    public Interval HoursOf(int number)
    {
        var hours = day.VaultHours;
        foreach (var other in others)
        {
            hours = hours.Within(other.Number < number
                ? new(day.Clock.Elapsed(other.Return) + LoadingSeconds, int.MaxValue)
                : new(int.MinValue, day.Clock.Elapsed(other.Depart) - LoadingSeconds));
        }

        return hours;
    }

    /// <summary>The limits that the trip breaks. A departure that is past is a fact, and breaks none.</summary>
    public IEnumerable<Reason> Breaches(Trip trip)
    {
        bool leavesInHours = trip.HasLeft() || day.VaultHours.Contains(day.Clock.Elapsed(trip.Depart));
        if (!leavesInHours || !day.VaultHours.Contains(day.Clock.Elapsed(trip.Return)))
        {
            yield return WhyFaulty.OutsideVaultHours(trip.Depart, trip.Return);
        }

        foreach (var other in others.Where(other => other.Number != trip.Number))
        {
            var (earlier, later) = other.Number < trip.Number ? (other, trip) : (trip, other);
            if (!later.HasLeft() && !HasTimeToLoad(day.Clock, earlier, later))
            {
                yield return WhyFaulty.NoTimeToLoad(later.Depart, LoadingSeconds / 60);
            }
        }

        if (SecondsOut(trip) > ShiftSecondsLeft)
        {
            yield return WhyFaulty.OverShift(others.Append(trip).Sum(SecondsOut) / 60.0, vehicle.MaxMinutes);
        }
    }

    private int SecondsOut(Trip trip) => day.Clock.Elapsed(trip.Return) - day.Clock.Elapsed(trip.Depart);
}

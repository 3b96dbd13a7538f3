using Dispatch.Api.Networks;
using Dispatch.Api.Reasons;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using NodaTime;

namespace Dispatch.Intake.Fleet;

/// <summary>When the vans of one date may be set, as pure functions. The day's close fixes them, for the draw.</summary>
internal static class DayFleetRules
{
    public static Decision Set(Calendar calendar, DayFleetSet set, Precondition seen, Instant now)
    {
        var fleet = calendar.FleetOn(set.Date);
        if (fleet.Vehicles.SequenceEqual(set.Vehicles))
        {
            return Decision.Nothing;
        }

        if (IsFixed(calendar, set.Date, now))
        {
            return Refusal.Conflict(WhyRefused.FleetFixed(set.Date));
        }

        if (calendar.CutOffOf(set.Date) > now + Duration.FromDays(Calendar.LongestClosureDays))
        {
            return Refusal.Conflict(WhyRefused.FleetTooFarAhead(set.Date));
        }

        return seen.HoldsFor(fleet.Version(), exists: fleet.Vehicles.Count > 0)
            ? Decision.Record(set)
            : Refusal.Outdated(WhyOutdated.DayFleet(set.Date));
    }

    public static DayFleetView ViewOf(Calendar calendar, LocalDate date, Instant now)
    {
        var fleet = calendar.FleetOn(date);
        var others = calendar.Fleets.Where(other => other.Date != date && other.Vehicles.Count > 0 && !IsFixed(calendar, other.Date, now));
        return new(date, fleet.Version(), IsFixed(calendar, date, now), fleet.Vehicles, [.. others.Select(other => other.Date).Order()]);
    }

    private static bool IsFixed(Calendar calendar, LocalDate date, Instant now) =>
        calendar.IsClosed(date) || now >= calendar.TimesOf(date).Closes;
}

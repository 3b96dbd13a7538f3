using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Domain.Plans;

/// <summary>Finds which limit of the working day keeps a site unserved, by lifting each in turn and timing the trip again.</summary>
internal static class WorkingDayReasons
{
    [Flags]
    private enum Lifted
    {
        None = 0,
        Packing = 1,
        Appointment = 2,
        CrewHours = 4,
        Break = 8,
        Walks = 16,
        Traffic = 32,
    }

    /// <summary>Null if some van could serve the site on a trip of its own, or if none could even with all those limits lifted.</summary>
    public static Reason? Alone(PlanningDay day, Demand demand)
    {
        var vans = UnservedReasons.AbleVehicles(day, demand).DistinctBy(van => van with { Id = "" }).ToList();
        bool Serves(Lifted lifted) => vans.Exists(van => CanServeAlone(day, van, demand, lifted));
        if (Serves(Lifted.None))
        {
            return null;
        }

        // One limit alone if that is enough, or else the last of those that must go together.
        var limits = Enum.GetValues<Lifted>()[1..];
        var enough = limits.Where(Serves).Concat(limits.Where(limit => Serves(limit | (limit - 1))));
        int place = day.Network.PlaceOf(demand.Site)!.Value;
        return enough.FirstOrDefault() switch
        {
            Lifted.Packing => WhyUnserved.PackedTooLate(demand.ReadyAt!.Value),
            Lifted.Appointment => WhyUnserved.AppointmentOutOfReach(),
            Lifted.CrewHours => WhyUnserved.OutsideCrewHours(),
            Lifted.Break => WhyUnserved.TooLongWithoutBreak(),
            Lifted.Walks => WhyUnserved.TooManyWalks((day.ServiceSecondsAt(place) + 59) / 60),
            Lifted.Traffic => WhyUnserved.TrafficTooHeavy(),
            _ => null,
        };
    }

    /// <summary>For a site that a van could serve alone. Null if only cash limits, shifts and opening hours are in play.</summary>
    public static Reason? Crowded(PlanningDay day, Demand demand, List<Vehicle> able, ILookup<string, Route> trips, bool someHaveRoom)
    {
        int place = day.Network.PlaceOf(demand.Site)!.Value;
        var timetabler = new Timetabler(day);
        if (!someHaveRoom && able.Exists(HasTimeForTrip))
        {
            return WhyUnserved.OutOfTrips();
        }

        var site = day.Network.Sites[place - 1];
        if (!day.Network.Vehicles.All(van => van.Suits(site)))
        {
            return WhyUnserved.SuitedVansBusy(site.Needs.ToString());
        }

        bool limitsCrews = able.Exists(van => van is not { From: null, Until: null, Break: null, MaxTrips: 1 });
        return limitsCrews ? WhyUnserved.CrewsHaveNoTime() : null;

        bool HasTimeForTrip(Vehicle van)
        {
            int[] duty = [.. trips[van.Id].SelectMany(PlacesOf).Skip(1)];
            return timetabler.TimeDuty(van, [.. duty, Network.VaultPlace, place]) is not null
                || timetabler.TimeDuty(van, [place, Network.VaultPlace, .. duty]) is not null;
        }

        IEnumerable<int> PlacesOf(Route trip) =>
            trip.Stops.Select(stop => day.Network.PlaceOf(stop.Site)!.Value).Prepend(Network.VaultPlace);
    }

    private static bool CanServeAlone(PlanningDay day, Vehicle van, Demand demand, Lifted lifted)
    {
        int place = day.Network.PlaceOf(demand.Site)!.Value;
        var site = day.Network.Sites[place - 1];
        var outward = day.Travel.LegOf(new(Network.VaultPlace, place));
        var homeward = day.Travel.LegOf(new(place, Network.VaultPlace));
        var outline = new DutyOutline(lifted.HasFlag(Lifted.Traffic) ? DayTraffic.Free : day.Travel.Traffic, 0, Itinerary.NoLimit);
        outline.Begin(day.LimitsOf(van) with
        {
            Hours = lifted.HasFlag(Lifted.CrewHours) ? day.VaultHours : day.HoursOf(van),
            Break = lifted.HasFlag(Lifted.Break) ? null : van.Break,
        });
        outline.AddSite(
            outward.Seconds,
            day.WindowsAt(place, day.AppointmentOf(lifted.HasFlag(Lifted.Appointment) ? [] : [Consignment.Of(demand)]), visits: []),
            lifted.HasFlag(Lifted.Walks) ? site.ServiceSeconds : day.ServiceSecondsAt(place),
            site.Shelter,
            lifted.HasFlag(Lifted.Packing) ? int.MinValue : day.ReadyAt(place));
        outline.AddVault(homeward.Seconds);
        return outward.HasRoad && homeward.HasRoad && new DutyTimetable(outline).Time(Waiving.None, TimingAim.Any) is not null;
    }
}

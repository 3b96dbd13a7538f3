using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Domain.Plans;

/// <summary>Says of each demand that a plan leaves out which limit stops it, and what would lift that limit.</summary>
internal static class UnservedReasons
{
    public static IReadOnlyList<Unserved> Explain(PlanningDay day, IReadOnlyList<Route> routes)
    {
        var served = routes.SelectMany(route => route.Stops).Select(stop => stop.Site).ToHashSet();
        var drives = new Lazy<QuickestDrives>(() => new(day));
        return
        [
            .. day.Demands.Where(demand => !served.Contains(demand.Site)).Select(demand => Unserved.Of(
                demand.Site,
                NoVanCan(day, demand) ?? WorkingDayReasons.Alone(day, demand) ?? OutOfReach(day, demand, drives.Value)
                    ?? Crowded(day, demand, routes))),
        ];
    }

    /// <summary>For a demand that a change to a published day leaves out.</summary>
    /// <param name="rest">What is left of that day: the vans in service, from when one can next leave.</param>
    public static Reason UnderWay(PlanningDay rest, Demand demand)
    {
        var largeEnough = rest.Network.Vehicles.Where(van => van.CashLimit >= Math.Max(demand.Deliver, demand.Collect)).ToList();
        var able = AbleVehicles(rest, demand).ToList();
        string needs = rest.Network.SiteOf(demand.Site)!.Needs.ToString();
        if (able.Count == 0)
        {
            return largeEnough.Count == 0 ? WhyUnserved.NoVanInService() : WhyUnserved.NoSuitedVanInService(needs);
        }

        int place = PlaceOf(rest, demand);
        if (rest.WindowsAt(place).Open.IsEmpty)
        {
            bool staysShut = rest.WindowsAt(place, rest.AppointmentOf([])).Open.IsEmpty;
            return staysShut ? WhyUnserved.TooLateInTheDay() : WhyUnserved.AppointmentOutOfReach();
        }

        var timetabler = new Timetabler(rest);
        bool lacksSuitedVan = able.Count < largeEnough.Count && able.Exists(van => timetabler.Schedule(van, [place]) is not null);
        return WorkingDayReasons.Alone(rest, demand)
            ?? (lacksSuitedVan ? WhyUnserved.SuitedVansBusy(needs) : WhyUnserved.TooLateInTheDay());
    }

    /// <summary>Those that suit the site, and can carry its cash.</summary>
    public static IEnumerable<Vehicle> AbleVehicles(PlanningDay day, Demand demand) => day.Network.Vehicles.Where(
        vehicle => vehicle.CashLimit >= Math.Max(demand.Deliver, demand.Collect) && vehicle.Suits(day.Network.SiteOf(demand.Site)!));

    private static Reason? NoVanCan(PlanningDay day, Demand demand)
    {
        if (day.Network.Vehicles.Count == 0)
        {
            return WhyUnserved.NoVehicles();
        }

        if (day.VaultHours.IsEmpty)
        {
            return WhyUnserved.VaultShut();
        }

        if (day.Network.Vehicles.All(vehicle => vehicle.CashLimit < Math.Max(demand.Deliver, demand.Collect)))
        {
            return demand.Deliver >= demand.Collect ? WhyUnserved.DeliveryTooLarge() : WhyUnserved.CollectionTooLarge();
        }

        var site = day.Network.SiteOf(demand.Site)!;
        if (!AbleVehicles(day, demand).Any())
        {
            string needs = site.Needs.ToString();
            bool someSuit = day.Network.Vehicles.Any(van => van.Suits(site));
            return someSuit ? WhyUnserved.SuitedVansTooSmall(needs) : WhyUnserved.NoSuitedVan(needs);
        }

        int place = PlaceOf(day, demand);
        if (!day.WindowsAt(place).Open.IsEmpty)
        {
            return null;
        }

        return day.WindowsAt(place, day.AppointmentOf([])).Open.IsEmpty ? WhyUnserved.NeverOpen() : WhyUnserved.AppointmentWhileShut();
    }

    private static Reason? OutOfReach(PlanningDay day, Demand demand, QuickestDrives drives)
    {
        int place = PlaceOf(day, demand);
        if (drives.SecondsOut(place) is not { } outward || drives.SecondsHome(place) is not { } homeward)
        {
            return drives.SecondsOut(place) is null ? WhyUnserved.NoRoadThere() : WhyUnserved.NoRoadBack();
        }

        var open = day.WindowsAt(place).Open.ToArray();
        int arrival = day.VaultHours.First + outward;
        int service = day.ServiceSecondsAt(place);
        if (arrival > open[^1].Last)
        {
            return WhyUnserved.ClosesTooEarly(day.Clock.Reading(open[^1].Last), day.Clock.Reading(arrival));
        }

        int back = Math.Max(arrival, open.First(window => window.Last >= arrival).First) + service + homeward;
        if (back > day.VaultHours.Last)
        {
            return WhyUnserved.BackTooLate(day.Clock.Reading(back), day.Clock.Reading(day.VaultHours.Last));
        }

        int minutes = (outward + service + homeward + 59) / 60;
        return AbleVehicles(day, demand).All(vehicle => vehicle.MaxMinutes < minutes) ? WhyUnserved.LongerThanAnyShift(minutes) : null;
    }

    private static Reason Crowded(PlanningDay day, Demand demand, IReadOnlyList<Route> routes)
    {
        var timetabler = new Timetabler(day);
        var able = AbleVehicles(day, demand).ToList();
        if (able.All(vehicle => timetabler.Schedule(vehicle, [PlaceOf(day, demand)]) is null))
        {
            return WhyUnserved.OnlyByOtherSites();
        }

        var trips = routes.ToLookup(route => route.Vehicle);
        bool someHaveRoom = able.Exists(van => trips[van.Id].Count() < van.MaxTrips
            || trips[van.Id].Take(van.MaxTrips).Any(trip => HasRoom(day, demand, van, trip)));
        return WorkingDayReasons.Crowded(day, demand, able, trips, someHaveRoom)
            ?? (someHaveRoom ? WhyUnserved.VansHaveNoTime() : WhyUnserved.VansAreFull());
    }

    private static bool HasRoom(PlanningDay day, Demand demand, Vehicle vehicle, Route route)
    {
        decimal[] loads = [.. PlanWalk.Of(day, [route]).Legs.Select(leg => leg.Cash)];
        return Enumerable.Range(0, loads.Length).Any(leg =>
            loads[..(leg + 1)].Max() + demand.Deliver <= vehicle.CashLimit && loads[leg..].Max() + demand.Collect <= vehicle.CashLimit);
    }

    private static int PlaceOf(PlanningDay day, Demand demand) => day.Network.PlaceOf(demand.Site)!.Value;
}

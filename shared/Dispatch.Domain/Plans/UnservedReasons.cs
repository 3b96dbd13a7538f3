namespace Dispatch.Domain;

/// <summary>Says of each demand that a plan leaves out which limit stops it, and what would lift that limit.</summary>
internal static class UnservedReasons
{
    public static IReadOnlyList<Unserved> Explain(PlanningDay day, IReadOnlyList<Route> routes)
    {
        var served = routes.SelectMany(route => route.Stops).Select(stop => stop.Site).ToHashSet();
        var drives = new Lazy<QuickestDrives>(() => new(day));
        return
        [
            .. day.Demands.Where(demand => !served.Contains(demand.Site)).Select(demand => new Unserved(
                demand.Site, NoVanCan(day, demand) ?? OutOfReach(day, demand, drives.Value) ?? Crowded(day, demand, routes))),
        ];
    }

    private static string? NoVanCan(PlanningDay day, Demand demand) =>
        day.Network.Vehicles.Count == 0 ? "The fleet has no vehicles. Add one."
        : day.VaultHours.IsEmpty ? "The vault is shut on this day. Move the demand to another day, or change the vault's hours."
        : !AbleVehicles(day, demand).Any()
            ? $"Its {(demand.Deliver >= demand.Collect ? "delivery" : "collection")} is above every vehicle's cash limit. "
                + "Split it over several days, or raise a vehicle's cashLimit."
        : day.WindowsAt(PlaceOf(day, demand)).Open.IsEmpty
            ? "It is not open at any time when the vault is. Change its hours or the vault's, or move the demand to another day."
        : null;

    private static string? OutOfReach(PlanningDay day, Demand demand, QuickestDrives drives)
    {
        int place = PlaceOf(day, demand);
        if (drives.SecondsOut(place) is not { } outward || drives.SecondsHome(place) is not { } homeward)
        {
            return $"No road leads {(drives.SecondsOut(place) is null ? "to it from" : "from it to")} the vault, directly or by way of "
                + "today's other sites. Check its position, or its row and column of the travel matrices.";
        }

        var open = day.WindowsAt(place).Open.ToArray();
        int arrival = day.VaultHours.First + outward, service = day.Network.ServiceSecondsAt(place);
        if (arrival > open[^1].Last)
        {
            return $"Service must start by {day.Clock.Reading(open[^1].Last)}, "
                + $"but no van can reach it before {day.Clock.Reading(arrival)}. "
                + "Keep it open later, or open the vault earlier.";
        }

        int back = Math.Max(arrival, open.First(window => window.Last >= arrival).First) + service + homeward;
        if (back > day.VaultHours.Last)
        {
            return $"A van that served it could not be back before {day.Clock.Reading(back)}, and the vault closes at "
                + $"{day.Clock.Reading(day.VaultHours.Last)}. Keep the vault open later, or open the site earlier.";
        }

        int minutes = (outward + service + homeward + 59) / 60;
        return AbleVehicles(day, demand).All(vehicle => vehicle.MaxMinutes < minutes)
            ? $"The round trip takes at least {minutes} minutes, more than the shift of any vehicle that can carry its cash. "
                + "Raise a maxMinutes."
            : null;
    }

    private static string Crowded(PlanningDay day, Demand demand, IReadOnlyList<Route> routes)
    {
        var timetabler = new Timetabler(day);
        var able = AbleVehicles(day, demand).ToList();
        if (able.All(vehicle => timetabler.Schedule(vehicle, [PlaceOf(day, demand)]) is null))
        {
            return "It can be reached in time only by way of other sites, and no such route was found within the hours and cash limits. "
                + "Add a direct road to and from the vault, add a vehicle, or widen the hours.";
        }

        bool someHaveRoom = able.Any(vehicle => HasRoom(day, demand, vehicle, routes.FirstOrDefault(route => route.Vehicle == vehicle.Id)));
        return someHaveRoom
            ? "The vans with room for its cash have no time left within its hours, their shifts and the vault's hours. "
                + "Add a vehicle, widen the hours or a shift, raise another van's cashLimit, or raise its priority."
            : "Every van that could carry it is at its cash limit. Add a vehicle, raise a cashLimit, or raise its priority.";
    }

    private static bool HasRoom(PlanningDay day, Demand demand, Vehicle vehicle, Route? route)
    {
        decimal[] loads = route is null ? [0] : [.. PlanWalk.Of(day, [route]).Legs.Select(leg => leg.Cash)];
        return Enumerable.Range(0, loads.Length).Any(leg =>
            loads[..(leg + 1)].Max() + demand.Deliver <= vehicle.CashLimit && loads[leg..].Max() + demand.Collect <= vehicle.CashLimit);
    }

    private static IEnumerable<Vehicle> AbleVehicles(PlanningDay day, Demand demand) =>
        day.Network.Vehicles.Where(vehicle => vehicle.CashLimit >= Math.Max(demand.Deliver, demand.Collect));

    private static int PlaceOf(PlanningDay day, Demand demand) => day.Network.PlaceOf(demand.Site)!.Value;
}

namespace Dispatch.Domain;

/// <summary>A link as one vehicle drives it, with the cash then on board.</summary>
public readonly record struct Leg(Link Link, decimal Cash);

/// <summary>What a set of routes does on a day, found by following each van from the vault and back. It trusts no solver.</summary>
public sealed class PlanWalk
{
    private readonly PlanningDay _day;
    private readonly List<Leg> _legs = [];
    private readonly List<Waiver> _waivers = [];
    private readonly List<PlanFault> _faults = [];
    private readonly HashSet<string> _served = [];

    private PlanWalk(PlanningDay day) => _day = day;

    public long Metres { get; private set; }

    public long WaitingSeconds { get; private set; }

    public IReadOnlyList<Leg> Legs => _legs;

    public IReadOnlySet<string> Served => _served;

    /// <summary>The waivers that these routes need.</summary>
    public IReadOnlyList<Waiver> Waivers => _waivers;

    /// <summary>The hard limits that they break.</summary>
    public IReadOnlyList<PlanFault> Faults => _faults;

    public static PlanWalk Of(PlanningDay day, IReadOnlyList<Route> routes)
    {
        var walk = new PlanWalk(day);
        var driving = new HashSet<string>();
        foreach (var route in routes)
        {
            if (!driving.Add(route.Vehicle))
            {
                walk.Fault(PlanFaultKind.Coverage, route, "has more than one route");
            }

            if (walk.Resolve(route) is var (vehicle, places))
            {
                walk.CheckShift(route, vehicle);
                walk.Follow(route, vehicle, places);
            }
        }

        return walk;
    }

    private (Vehicle Vehicle, int[] Places)? Resolve(Route route)
    {
        var vehicle = _day.Network.Vehicles.FirstOrDefault(vehicle => vehicle.Id == route.Vehicle);
        int[] places = [.. route.Stops.Select(stop => _day.Network.PlaceOf(stop.Site) ?? Network.VaultPlace)];
        string[] causes =
        [
            .. vehicle is null ? ["is not in the fleet"] : Array.Empty<string>(),
            .. places.Length == 0 ? ["has a route with no stops"] : Array.Empty<string>(),
            .. route.Stops.Where((_, at) => _day.DemandAt(places[at]) is null).Select(stop => $"stops at {stop.Site}, which has no demand"),
        ];
        foreach (string cause in causes)
        {
            Fault(PlanFaultKind.Coverage, route, cause);
        }

        return vehicle is not null && causes.Length == 0 ? (vehicle, places) : null;
    }

    private void CheckShift(Route route, Vehicle vehicle)
    {
        var (depart, back) = (_day.Clock.Elapsed(route.Depart), _day.Clock.Elapsed(route.Return));
        if (!_day.VaultHours.Contains(depart) || !_day.VaultHours.Contains(back))
        {
            Fault(PlanFaultKind.Timing, route, $"is out from {route.Depart} to {route.Return}, beyond the vault's hours");
        }

        if (back - depart > 60 * vehicle.MaxMinutes)
        {
            Fault(PlanFaultKind.Timing, route, $"is out for {(back - depart) / 60.0:0.#} minutes; its shift is {vehicle.MaxMinutes}");
        }
    }

    private void Follow(Route route, Vehicle vehicle, int[] places)
    {
        var network = _day.Network;
        decimal cash = places.Sum(place => _day.DemandAt(place)!.Deliver);
        int here = Network.VaultPlace, ready = _day.Clock.Elapsed(route.Depart);
        for (int leg = 0; leg <= places.Length; leg++)
        {
            var (there, reading) = leg < places.Length ? (places[leg], route.Stops[leg].Start) : (Network.VaultPlace, route.Return);
            var link = new Link(here, there);
            int start = _day.Clock.Elapsed(reading);
            _legs.Add(new(link, cash));
            if (cash > vehicle.CashLimit)
            {
                Fault(PlanFaultKind.CashLimit, route, $"carries more than its cash limit from {network.IdAt(here)} to {network.IdAt(there)}");
            }

            Drive(route, leg, link, ready, start);
            if (_day.DemandAt(there) is { } demand)
            {
                Visit(route, link, start);
                cash += demand.Collect - demand.Deliver;
            }

            (here, ready) = (there, start + network.ServiceSecondsAt(there));
        }
    }

    private void Drive(Route route, int leg, Link link, int ready, int start)
    {
        var network = _day.Network;
        if (!network.Travel.HasRoad(link.From, link.To))
        {
            Fault(PlanFaultKind.NoRoad, route, $"drives from {network.IdAt(link.From)} to {network.IdAt(link.To)}, where there is no road");
            return;
        }

        int drive = network.Travel.Seconds(link.From, link.To), wait = start - ready - drive;
        if (wait < 0)
        {
            Fault(PlanFaultKind.Timing, route,
                $"is at {network.IdAt(link.To)} at {_day.Clock.Reading(start)}, but cannot arrive before {_day.Clock.Reading(ready + drive)}");
        }

        Metres += network.Travel.Metres(link.From, link.To);
        WaitingSeconds += Math.Max(0, wait);
        Waive(SecurityRule.LinkRepeat, route, link, _day.ClosedLinks.Contains(link) ? Waiver.RepeatedLinkMissSeconds : 0);
        Waive(SecurityRule.FirstLegs, route, link, network.Rules.FirstLegMissSeconds(leg, drive));
        Waive(SecurityRule.KerbWait, route, link, network.Rules.KerbMissSeconds(wait));
    }

    private void Visit(Route route, Link link, int start)
    {
        string site = _day.Network.IdAt(link.To);
        var windows = _day.WindowsAt(link.To);
        if (!_served.Add(site))
        {
            Fault(PlanFaultKind.Coverage, route, $"serves {site}, which is already served");
        }

        if (!windows.IsOpen(start))
        {
            Fault(PlanFaultKind.Timing, route, $"serves {site} at {_day.Clock.Reading(start)}, outside its hours");
        }

        Waive(SecurityRule.VisitGap, route, link, windows.MissSeconds(start));
    }

    private void Waive(SecurityRule rule, Route route, Link link, int missSeconds)
    {
        if (missSeconds > 0)
        {
            var (from, to) = (_day.Network.IdAt(link.From), _day.Network.IdAt(link.To));
            _waivers.Add(new(rule) { Vehicle = route.Vehicle, From = from, To = to, MissMinutes = Math.Round(missSeconds / 60.0, 3) });
        }
    }

    private void Fault(PlanFaultKind kind, Route route, string cause) => _faults.Add(new(kind, route.Vehicle, cause));
}

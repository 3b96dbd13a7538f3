namespace Dispatch.Domain;

/// <summary>A link as one vehicle drives it, with the cash then on board.</summary>
internal readonly record struct Leg(Link Link, decimal Cash);

/// <summary>What a set of routes does on a day, found by following each van from the vault and back. It trusts no solver.</summary>
internal sealed class PlanWalk
{
    private readonly PlanningDay _day;
    private readonly List<Leg> _legs = [];
    private readonly List<Waiver> _waivers = [];
    private readonly List<PlanFault> _faults = [];
    private readonly HashSet<string> _served = [];
    private readonly Action<Waiver> _waive;

    private PlanWalk(PlanningDay day) => (_day, _waive) = (day, _waivers.Add);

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
        var trips = routes.ToLookup(route => route.Vehicle);
        foreach (var route in routes)
        {
            if (walk.Resolve(route) is var (vehicle, places))
            {
                walk.CheckShift(route, vehicle, [.. trips[route.Vehicle].OrderBy(trip => trip.Trip ?? 1)]);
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

    private void CheckShift(Route route, Vehicle vehicle, List<Route> trips)
    {
        Interval Out(Route trip) => new(_day.Clock.Elapsed(trip.Depart), _day.Clock.Elapsed(trip.Return));
        if (!_day.VaultHours.Contains(Out(route).First) || !_day.VaultHours.Contains(Out(route).Last))
        {
            Fault(PlanFaultKind.Timing, route, $"is out from {route.Depart} to {route.Return}, beyond the vault's hours");
        }

        int at = trips.LastIndexOf(route), seconds = trips.Sum(trip => Out(trip).Last - Out(trip).First);
        if (at > 0 && (trips[at - 1].Trip ?? 1) == (route.Trip ?? 1))
        {
            Fault(PlanFaultKind.Coverage, route, "has more than one route; give a later one a higher 'trip'");
        }
        else if (at > 0 && Out(trips[at - 1]).Last + Situation.LoadingSeconds > Out(route).First)
        {
            Fault(
                PlanFaultKind.Timing, route, $"leaves again at {route.Depart}, with under {Situation.LoadingSeconds / 60} minutes to load");
        }

        if (at == trips.Count - 1 && seconds > 60 * vehicle.MaxMinutes)
        {
            Fault(PlanFaultKind.Timing, route, $"is out for {seconds / 60.0:0.#} minutes; its shift is {vehicle.MaxMinutes}");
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
                Fault(PlanFaultKind.CashLimit, route,
                    $"carries more than its cash limit from {network.IdAt(here)} to {network.IdAt(there)}");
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
            var (planned, soonest) = (_day.Clock.Reading(start), _day.Clock.Reading(ready + drive));
            Fault(PlanFaultKind.Timing, route, $"is at {network.IdAt(link.To)} at {planned}, but cannot arrive before {soonest}");
        }

        Metres += network.Travel.Metres(link.From, link.To);
        WaitingSeconds += Math.Max(0, wait);
        new SecurityChecks(_day, route.Vehicle, link, _waive).Drive(leg, wait);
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

        new SecurityChecks(_day, route.Vehicle, link, _waive).Visit(windows, start);
    }

    private void Fault(PlanFaultKind kind, Route route, string cause) => _faults.Add(new(kind, route.Vehicle, cause));
}

namespace Dispatch.Domain;

/// <param name="Leg">Its place in the trip, from 0.</param>
internal sealed record TripWaiver(Trip Trip, int Leg, Waiver Waiver)
{
    /// <summary>The leg is still to be driven.</summary>
    public bool IsAhead => Leg >= Trip.FixedLegs;
}

/// <summary>
/// What trips drive, carry and waive. Unlike <see cref="PlanWalk"/> it allows second visits to a site, and it holds only the
/// legs that are still to be driven to the hard limits: the others are facts.
/// </summary>
internal sealed class TripWalk
{
    private readonly PlanningDay _day;
    private readonly ILookup<string, ClockTime> _visits;
    private readonly List<Leg> _legs = [];
    private readonly List<TripWaiver> _waivers = [];
    private readonly List<PlanFault> _faults = [];

    private TripWalk(PlanningDay day, ILookup<string, ClockTime> visits) => (_day, _visits) = (day, visits);

    public long Metres { get; private set; }

    public IReadOnlyList<Leg> Legs => _legs;

    public IReadOnlyList<TripWaiver> Waivers => _waivers;

    public IReadOnlyList<PlanFault> Faults => _faults;

    /// <param name="visits">All of the day's visits, if there are more than these trips make.</param>
    public static TripWalk Of(PlanningDay day, IReadOnlyList<Trip> trips, ILookup<string, ClockTime>? visits = null)
    {
        var walk = new TripWalk(day, visits ?? VisitsOf(trips));
        foreach (var trip in trips.Where(trip => trip.Stops.Count > 0))
        {
            walk.Follow(trip);
        }

        return walk;
    }

    public static ILookup<string, ClockTime> VisitsOf(IEnumerable<Trip> trips) =>
        trips.SelectMany(trip => trip.Stops).ToLookup(stop => stop.Site, stop => stop.Start);

    private void Follow(Trip trip)
    {
        var network = _day.Network;
        decimal limit = network.Vehicles.First(vehicle => vehicle.Id == trip.Vehicle).CashLimit, cash = trip.Load;
        int here = Network.VaultPlace, ready = _day.Clock.Elapsed(trip.Depart);
        for (int leg = 0; leg < trip.Stops.Count + (trip.Abandoned ? 0 : 1); leg++)
        {
            var stop = leg < trip.Stops.Count ? trip.Stops[leg] : null;
            var link = new Link(here, stop is null ? Network.VaultPlace : network.PlaceOf(stop.Site)!.Value);
            int start = _day.Clock.Elapsed(stop?.Start ?? trip.Return);
            cash += leg == trip.FixedLegs ? trip.Variance : 0;
            _legs.Add(new(link, cash));
            if (cash > limit)
            {
                Fault(PlanFaultKind.CashLimit, trip, leg, $"carries more than its cash limit to {network.IdAt(link.To)}");
            }

            Drive(trip, leg, link, start - ready);
            if (stop is not null)
            {
                Visit(trip, leg, link, start);
                cash += stop.Collect() - stop.Deliver();
            }

            (here, ready) = (link.To, start + network.ServiceSecondsAt(link.To));
        }
    }

    private void Drive(Trip trip, int leg, Link link, int seconds)
    {
        var (network, to) = (_day.Network, _day.Network.IdAt(link.To));
        if (!network.Travel.HasRoad(link.From, link.To))
        {
            Fault(PlanFaultKind.NoRoad, trip, leg, $"drives from {network.IdAt(link.From)} to {to}, where there is no road");
            return;
        }

        int drive = network.Travel.Seconds(link.From, link.To);
        if (seconds < drive)
        {
            Fault(PlanFaultKind.Timing, trip, leg, $"is at {to} {drive - seconds} seconds before it can arrive");
        }

        Metres += network.Travel.Metres(link.From, link.To);
        Checks(trip, leg, link).Drive(leg, seconds - drive);
    }

    // A visit earlier on the same day is the latest that a watcher remembers.
    private void Visit(Trip trip, int leg, Link link, int start)
    {
        string site = trip.Stops[leg].Site;
        var earlier = _visits[site].Where(visit => _day.Clock.Elapsed(visit) <= start).OrderByDescending(_day.Clock.Elapsed).ToList();
        earlier.Remove(trip.Stops[leg].Start);
        var windows = earlier.Count == 0
            ? _day.WindowsAt(link.To)
            : _day.WindowsAt(link.To, earlier.Concat(_day.RememberedAt(link.To)).Take(_day.Network.Rules.VisitMemory));
        if (!windows.IsOpen(start))
        {
            Fault(PlanFaultKind.Timing, trip, leg, $"serves {site} at {trip.Stops[leg].Start}, outside its hours");
        }

        Checks(trip, leg, link).Visit(windows, start);
    }

    private SecurityChecks Checks(Trip trip, int leg, Link link) =>
        new(_day, trip.Vehicle, link, waiver => _waivers.Add(new(trip, leg, waiver)));

    // A van with no stop left has to come home, whatever it carries and however late it is.
    private void Fault(PlanFaultKind kind, Trip trip, int leg, string cause)
    {
        if (leg >= trip.FixedLegs && trip.FixedLegs < trip.Stops.Count)
        {
            _faults.Add(new(kind, trip.Vehicle, cause));
        }
    }
}

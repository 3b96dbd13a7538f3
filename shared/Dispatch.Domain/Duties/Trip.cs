using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Duties;

/// <param name="Consignments">None where the van was already on its way when the demand was cancelled.</param>
internal sealed record TripStop(string Site, ClockTime Start, IReadOnlyList<Consignment> Consignments)
{
    /// <summary>A dispatcher tied it to its van, and to its time until the van leaves.</summary>
    public bool Pinned { get; init; }

    /// <summary>The crew has said what happened here.</summary>
    public bool Reported { get; init; }

    /// <summary>The way here, by its place in the day's paths; null for the link's own travel.</summary>
    public int? Path { get; init; }

    /// <summary>The crew rests here for so long once service has ended; null if it drives on.</summary>
    public int? BreakMinutes { get; init; }

    public int Priority() => Consignments.Max(consignment => consignment.Priority);

    public decimal Deliver() => Consignments.Sum(consignment => consignment.Deliver);

    public decimal Collect() => Consignments.Sum(consignment => consignment.Collect);
}

/// <summary>A route that knows which demands it serves and how much of it is past, as a day that changes must.</summary>
/// <param name="Load">The cash to take on at the vault. It stays as it was once the van has left, whatever becomes of the stops.</param>
internal sealed record Trip(string Vehicle, int Number, ClockTime Depart, decimal Load, IReadOnlyList<TripStop> Stops, ClockTime Return)
{
    /// <summary>The legs that are driven or under way, counting the one home. 0 while the van is at the vault.</summary>
    public int FixedLegs { get; init; }

    /// <summary>How much more cash is on board, by the crew's reports, than the plan had.</summary>
    public decimal Variance { get; init; }

    /// <summary>The van went out of service after its last stop, and drives no leg home.</summary>
    public bool Abandoned { get; init; }

    /// <summary>The crew has reported its return, or has set out on a later trip.</summary>
    public bool Ended { get; init; }

    /// <summary>The way home, by its place in the day's paths; null for the link's own travel.</summary>
    public int? ReturnPath { get; init; }

    public static ILookup<string, ClockTime> NoVisits { get; } = VisitsOf([]);

    /// <summary>A new trip, with no stops or times yet.</summary>
    public static Trip Empty(string vehicle, int number) => new(vehicle, number, default, 0, [], default);

    /// <summary>The route as a trip of which nothing is fixed yet.</summary>
    public static Trip Of(Route route, Func<string, Demand> demandOf)
    {
        TripStop StopOf(RouteStop stop) =>
            new(stop.Site, stop.Start, [Consignment.Of(demandOf(stop.Site))]) { Path = stop.Path, BreakMinutes = stop.BreakMinutes };
        TripStop[] stops = [.. route.Stops.Select(StopOf)];
        decimal load = stops.Sum(stop => stop.Deliver());
        return new(route.Vehicle, route.Trip ?? 1, route.Depart, load, stops, route.Return) { ReturnPath = route.ReturnPath };
    }

    /// <summary>By site, when these trips start service there.</summary>
    public static ILookup<string, ClockTime> VisitsOf(IEnumerable<Trip> trips) =>
        trips.SelectMany(trip => trip.Stops).ToLookup(stop => stop.Site, stop => stop.Start);

    public (string Vehicle, int Number) Key() => (Vehicle, Number);

    public bool HasLeft() => FixedLegs > 0;

    /// <summary>There is a stop that the van has not yet set out for.</summary>
    public bool HasStopsAhead() => FixedLegs < Stops.Count;

    /// <summary>A trip with nothing left to do, which never started. In a change, it takes the trip off the plan.</summary>
    public bool IsCalledOff() => Stops.Count == 0 && !HasLeft();

    public IEnumerable<Consignment> Consignments() => Stops.SelectMany(stop => stop.Consignments);

    /// <summary>With one more stop. The trip must then be timed again.</summary>
    public Trip With(int at, TripStop stop) => this with { Stops = [.. Stops.Take(at), stop, .. Stops.Skip(at)] };

    public Trip Without(int at) => this with { Stops = [.. Stops.Where((_, other) => other != at)] };

    public Trip Without(string site) => this with { Stops = [.. Stops.Where(stop => stop.Site != site)] };

    public int? PathOf(int leg) => leg < Stops.Count ? Stops[leg].Path : ReturnPath;

    public Trip WithPath(int leg, int path) => leg < Stops.Count
        ? this with { Stops = [.. Stops.Select((stop, at) => at == leg ? stop with { Path = path } : stop)] }
        : this with { ReturnPath = path };

    public TripStop? StopAt(string site) => Stops.FirstOrDefault(stop => stop.Site == site);

    public Route ToRoute()
    {
        static RouteStop StopOf(TripStop stop) => new(stop.Site, stop.Start) { Path = stop.Path, BreakMinutes = stop.BreakMinutes };
        RouteStop[] stops = [.. Stops.Select(StopOf)];
        return new(Vehicle, Depart, stops, Return) { Trip = Number > 1 ? Number : null, ReturnPath = ReturnPath };
    }

    /// <summary>These trips, with each changed one in the place of its earlier self.</summary>
    public static IReadOnlyList<Trip> Merge(IReadOnlyList<Trip> trips, IReadOnlyList<Trip> changed) =>
    [
        .. trips.Select(trip => changed.FirstOrDefault(other => other.Key() == trip.Key()) ?? trip)
            .UnionBy(changed, trip => trip.Key()).Where(trip => !trip.IsCalledOff()),
    ];
}

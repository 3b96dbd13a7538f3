using Dispatch.Domain.Duties;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Stored;

internal sealed record StoredTrip(
    string Vehicle, int Number, ClockTime Depart, decimal Load, IReadOnlyList<TripStop> Stops, ClockTime Return, int FixedLegs = 0,
    decimal Variance = 0, bool Abandoned = false, bool Ended = false, int? ReturnPath = null) : IStoredForm<StoredTrip, Trip>
{
    public static StoredTrip Of(Trip value) => new(
        value.Vehicle, value.Number, value.Depart, value.Load, value.Stops, value.Return, value.FixedLegs, value.Variance, value.Abandoned,
        value.Ended, value.ReturnPath);

    public Trip Restore() => new(Vehicle, Number, Depart, Load, Stops, Return)
    {
        FixedLegs = FixedLegs,
        Variance = Variance,
        Abandoned = Abandoned,
        Ended = Ended,
        ReturnPath = ReturnPath,
    };
}

internal sealed record StoredTripStop(
    string Site, ClockTime Start, IReadOnlyList<Consignment> Jobs, bool Pinned = false, bool Reported = false, int? Path = null,
    int? BreakMinutes = null) : IStoredForm<StoredTripStop, TripStop>
{
    public static StoredTripStop Of(TripStop value) =>
        new(value.Site, value.Start, value.Consignments, value.Pinned, value.Reported, value.Path, value.BreakMinutes);

    public TripStop Restore() => new(Site, Start, Jobs) { Pinned = Pinned, Reported = Reported, Path = Path, BreakMinutes = BreakMinutes };
}

/// <param name="Demand">It is public, and so is frozen already.</param>
internal sealed record StoredConsignment(Demand Demand, int Number) : IStoredForm<StoredConsignment, Consignment>
{
    public static StoredConsignment Of(Consignment value) => new(value.ToDemand(), value.Id.Number);

    public Consignment Restore() => Consignment.Of(Demand, Number);
}

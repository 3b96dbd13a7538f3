using Dispatch.Domain.Networks;
using Dispatch.Domain.Stored;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Api.Operations;

/// <param name="Lat">With <paramref name="Lon"/>, a point on the street. It is closed both ways, from one junction to the next.</param>
/// <param name="Until">The last day on which it is closed; null for <paramref name="From"/> alone.</param>
internal sealed record ClosureBody(double Lat, double Lon, LocalDate From, string Reason, LocalDate? Until = null);

/// <param name="Name">Null if the map gives it none.</param>
/// <param name="Line">Pairs of latitude and longitude.</param>
internal sealed record SectionView(string? Name, double[][] Line);

/// <param name="Street">Null if no map is known yet, or the map no longer has a street there.</param>
internal sealed record ClosureView(
    string Id, double Lat, double Lon, LocalDate From, LocalDate Until, string Reason, string By, SectionView? Street);

/// <param name="HasMap">Whether the last day that was closed is planned on a map.</param>
internal sealed record ClosureList(bool HasMap, IReadOnlyList<ClosureView> Closures);

/// <param name="CashLimit">Needed for a van that the day does not have yet.</param>
internal sealed record VanBody(string Reason, decimal? CashLimit = null, int? MaxMinutes = null)
{
    public ClockTime? From { get; init; }

    public ClockTime? Until { get; init; }

    public BreakRule? Break { get; init; }

    public IReadOnlyList<string>? Has { get; init; }

    public double? FixedCost { get; init; }

    public double? CostPerKm { get; init; }

    public double? CostPerHour { get; init; }

    public int? MaxTrips { get; init; }

    /// <summary>The van with what this says of it, and otherwise as it is.</summary>
    internal Vehicle AppliedTo(Vehicle vehicle)
    {
        var usual = VehicleForm.Of(vehicle);
        return new VehicleForm(usual.Id, CashLimit ?? usual.CashLimit, MaxMinutes ?? usual.MaxMinutes)
        {
            From = From ?? usual.From,
            Until = Until ?? usual.Until,
            MaxTrips = MaxTrips ?? usual.MaxTrips,
            Break = Break ?? usual.Break,
            Has = Has ?? usual.Has,
            FixedCost = FixedCost ?? usual.FixedCost,
            CostPerKm = CostPerKm ?? usual.CostPerKm,
            CostPerHour = CostPerHour ?? usual.CostPerHour,
        }.Restore();
    }
}

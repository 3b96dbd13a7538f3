using Dispatch.Domain.Networks;
using Dispatch.Domain.Stored;
using Dispatch.Domain.Time;

namespace Dispatch.Api.Operations;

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

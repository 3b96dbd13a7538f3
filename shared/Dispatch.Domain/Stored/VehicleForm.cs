using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Stored;

/// <summary>A vehicle as scenarios, the API and the store spell it. A field that has its default is left out.</summary>
internal sealed record VehicleForm(string Id, decimal CashLimit, int? MaxMinutes = null) : IStoredForm<VehicleForm, Vehicle>
{
    public ClockTime? From { get; init; }

    public ClockTime? Until { get; init; }

    public int? MaxTrips { get; init; }

    public BreakRule? Break { get; init; }

    public IReadOnlyList<string>? Has { get; init; }

    public double? FixedCost { get; init; }

    public double? CostPerKm { get; init; }

    public double? CostPerHour { get; init; }

    public static VehicleForm Of(Vehicle value) => new(value.Id, value.CashLimit, value.MaxMinutes)
    {
        From = value.From,
        Until = value.Until,
        MaxTrips = value.MaxTrips > 1 ? value.MaxTrips : null,
        Break = value.Break,
        Has = value.Has.Count > 0 ? value.Has : null,
        FixedCost = value.Costs?.Fixed,
        CostPerKm = value.Costs?.PerKm,
        CostPerHour = value.Costs?.PerHour,
    };

    public Vehicle Restore() => new(Id, CashLimit, MaxMinutes)
    {
        From = From,
        Until = Until,
        MaxTrips = MaxTrips ?? 1,
        Break = Break,
        Has = [.. Has ?? []],
        Costs = (FixedCost ?? CostPerKm ?? CostPerHour) is null ? null : new(FixedCost ?? 0, CostPerKm ?? 0, CostPerHour ?? 0),
    };
}

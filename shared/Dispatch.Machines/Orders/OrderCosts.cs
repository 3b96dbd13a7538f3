using Dispatch.Domain.Networks;

namespace Dispatch.Machines.Orders;

/// <summary>What proposed orders weigh against each other, in the vault's currency.</summary>
/// <param name="InterestPercent">A year, on the cash that lies in a machine.</param>
/// <param name="DryDay">A day on which a machine turns customers away.</param>
/// <param name="Filling">Counting and packing the cash for one filling. The van and its crew come on top.</param>
internal sealed record OrderCosts(double InterestPercent = 6, double DryDay = 300, double Filling = 30)
{
    /// <summary>For a fleet that states no costs.</summary>
    public static VehicleCosts UsualVan { get; } = new(PerKm: 1, PerHour: 80);

    public double InterestFor(double cashDays) => cashDays * InterestPercent / (100 * 365);
}

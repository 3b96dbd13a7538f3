using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Days;

/// <summary>
/// The search and the game count in metres. On a day with costs they count in <i>costed metres</i>: a cost, divided by what a metre of
/// driving costs the fleet's mean van. So their temperatures and prices need no setting for each currency.
/// </summary>
internal static class CostScale
{
    private const double UsualMetresPerSecond = 8;

    // So that fixed costs alone have a scale too.
    private const double UsualMetresPerDuty = 1_000_000;

    /// <summary>Null if no vehicle has costs.</summary>
    public static double? MetresPerCost(Network network)
    {
        if (!network.HasCosts)
        {
            return null;
        }

        double perDuty = network.Vehicles.Average(
            vehicle => vehicle.Costs?.Of(UsualMetresPerDuty, (int)(UsualMetresPerDuty / UsualMetresPerSecond)) ?? 0);
        return perDuty > 0 ? UsualMetresPerDuty / perDuty : 1;
    }
}

using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Routing.Problems;

/// <summary>What a van's duty costs, in costed metres.</summary>
internal readonly record struct VanRates(double Fixed, double PerMetre, double PerSecond)
{
    /// <summary>So that a van whose driving is free still takes the shorter way.</summary>
    private const double LeastPerMetre = 0.01;

    /// <summary>A duty costs what it drives.</summary>
    public static VanRates Metres { get; } = new(0, 1, 0);

    public static VanRates Of(VehicleCosts costs, double metresPerCost) => new(
        metresPerCost * costs.Fixed,
        costs is { PerKm: 0, PerHour: 0 } ? LeastPerMetre : metresPerCost * costs.PerKm / 1000,
        metresPerCost * costs.PerHour / 3600);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(double metres, double dutySeconds) => Fixed + (PerMetre * metres) + (PerSecond * dutySeconds);
}

/// <summary>What the search needs of one vehicle. Two that are equal can drive each other's routes, at the same cost.</summary>
/// <param name="Limit">On the load, in the problem's smallest unit.</param>
internal sealed record Van(long Limit, DutyLimits Duty)
{
    public int MaxTrips { get; init; } = 1;

    public VanRates Rates { get; init; } = VanRates.Metres;

    /// <summary>The same number for vans that may serve the same sites. See <see cref="SiteVisit.Outfits"/>.</summary>
    public int Outfit { get; init; }

    public int MaxSeconds => Duty.ShiftSeconds;
}

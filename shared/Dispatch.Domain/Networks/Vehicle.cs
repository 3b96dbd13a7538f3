using Dispatch.Domain.Time;

namespace Dispatch.Domain.Networks;

/// <summary>A crew works at most <paramref name="AfterMinutes"/> at a stretch, and then rests for <paramref name="Minutes"/>.</summary>
internal sealed record BreakRule(int Minutes, int AfterMinutes);

/// <param name="Fixed">For going out at all.</param>
/// <param name="PerHour">From the first departure to the last return.</param>
internal sealed record VehicleCosts(double Fixed = 0, double PerKm = 0, double PerHour = 0)
{
    public double Of(double metres, int dutySeconds) => Fixed + (PerKm * metres / 1000) + (PerHour * dutySeconds / 3600);
}

/// <param name="CashLimit">The most cash that may be on board on any leg.</param>
/// <param name="MaxMinutes">The most that its trips may take together; null for as long as the vault is open.</param>
internal sealed record Vehicle(string Id, decimal CashLimit, int? MaxMinutes = null)
{
    /// <summary>The earliest first departure; null for when the vault opens.</summary>
    public ClockTime? From { get; init; }

    /// <summary>The latest last return; null for when the vault closes.</summary>
    public ClockTime? Until { get; init; }

    /// <summary>How many trips the planner may give it. A re-plan, or a plan made by hand, may add more.</summary>
    public int MaxTrips { get; init; } = 1;

    public BreakRule? Break { get; init; }

    public Features Has { get; init; } = [];

    /// <summary>Null if none is stated.</summary>
    public VehicleCosts? Costs { get; init; }

    public bool Suits(Site site) => Has.Covers(site.Needs);
}

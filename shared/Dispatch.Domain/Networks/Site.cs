using Dispatch.Domain.Time;

namespace Dispatch.Domain.Networks;

/// <summary>A branch or cash machine that a vault serves.</summary>
internal sealed record Site(string Id, Position Position, OpeningHours Hours, int ServiceSeconds = Site.DefaultServiceSeconds)
{
    public const int DefaultServiceSeconds = 5 * 60;
    public const int DefaultWalkMinutes = 3;

    public string? Name { get; init; }

    public string? Address { get; init; }

    public string? Phone { get; init; }

    /// <summary>For the crew, such as which door to use.</summary>
    public string? Instructions { get; init; }

    /// <summary>Only a vehicle that has all of these may serve it.</summary>
    public Features Needs { get; init; } = [];

    /// <summary>A crew may take its break here.</summary>
    public bool Shelter { get; init; }

    /// <summary>The most that the insurer lets a guard carry across the pavement at once.</summary>
    public decimal? PavementLimit { get; init; }

    /// <summary>What each walk after the first adds to the service.</summary>
    public int WalkSeconds { get; init; } = 60 * DefaultWalkMinutes;

    /// <summary>The greater of the two amounts takes as many walks as it needs.</summary>
    public int ServiceSecondsFor(decimal deliver, decimal collect)
    {
        decimal walks = PavementLimit is { } limit ? Math.Ceiling(Math.Max(deliver, collect) / limit) : 1;
        return ServiceSeconds + (int)Math.Min(Math.Max(0, walks - 1) * WalkSeconds, 60 * Limits.Minutes);
    }

    public SiteKind Kind { get; init; }

    /// <summary>The most cash that a machine holds. Without it, no orders are proposed for the machine.</summary>
    public decimal? Capacity { get; init; }

    /// <summary>What one cassette or bundle holds. A proposed order is a whole number of them.</summary>
    public decimal? CassetteAmount { get; init; }
}

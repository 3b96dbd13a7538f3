using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Domain.Networks;

/// <summary>Where the vehicles load, leave from and return to.</summary>
internal sealed record Vault(string Id, Position Position, OpeningHours Hours)
{
    public const int DefaultReleaseMinutes = 30;
    public const int DefaultGuardedMetres = 500;
    public const int DefaultReloadMinutes = 10;

    public string? Name { get; init; }

    /// <summary>When a day stops taking demands; null for an hour before the vault opens.</summary>
    public ClockTime? CutOff { get; init; }

    /// <summary>How long before it departs a driver may see a route.</summary>
    public int ReleaseMinutes { get; init; } = DefaultReleaseMinutes;

    /// <summary>Streets this near are guarded, and out of the street robber's reach.</summary>
    public int GuardedMetres { get; init; } = DefaultGuardedMetres;

    /// <summary>The least time between a van's return and its next departure.</summary>
    public int ReloadMinutes { get; init; } = DefaultReloadMinutes;

    public bool Guards(Position street) => Position.MetresTo(street) <= GuardedMetres;

    /// <summary>From the day's first opening to its last close; null when the vault stays shut.</summary>
    public OpenPeriod? ShiftOn(LocalDate date) =>
        Hours.On(date) is [var first, ..] periods ? first with { Close = periods[^1].Close } : null;
}

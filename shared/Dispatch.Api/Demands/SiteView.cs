using Dispatch.Api.Networks;
using Dispatch.Domain;
using Dispatch.Formats.Scenarios;
using NodaTime;

namespace Dispatch.Api.Demands;

/// <param name="Days">The latest first.</param>
internal sealed record SiteView(VaultClock Clock, PlaceForm Site, IReadOnlyList<SiteDay> Days)
{
    /// <summary>Null if the vault has named none.</summary>
    public string? Currency { get; init; }

    /// <summary>What one unit of each other currency is in the vault's.</summary>
    public IReadOnlyDictionary<string, decimal>? Rates { get; init; }
}

internal sealed record SiteDay(LocalDate Date, Demand Demand);

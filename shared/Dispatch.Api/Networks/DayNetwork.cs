using Dispatch.Domain.Orders;
using Dispatch.Domain.Stored;
using Dispatch.Formats.Scenarios;

namespace Dispatch.Api.Networks;

/// <summary>The places and vans of a closed day, as they were at its close.</summary>
/// <param name="Version">That network's hash. If the day has other vans, a plus sign follows, and how many have joined it.</param>
internal sealed record DayNetwork(string Version, PlaceForm Vault, IReadOnlyList<PlaceForm> Sites, IReadOnlyList<VehicleForm> Vehicles)
{
    /// <summary>Null if the vault has named none.</summary>
    public string? Currency { get; init; }

    /// <summary>What one unit of each other currency is in the vault's.</summary>
    public IReadOnlyDictionary<string, decimal>? Rates { get; init; }

    public Money ToMoney() => new(Currency, Rates);
}

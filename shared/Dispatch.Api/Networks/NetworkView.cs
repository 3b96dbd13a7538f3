using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Stored;
using Dispatch.Formats.Scenarios;

namespace Dispatch.Api.Networks;

internal sealed record NetworkView(
    VaultClock Clock, PlaceForm Vault, IReadOnlyList<PlaceForm> Sites, IReadOnlyList<VehicleForm> Vehicles, Rules Rules, Policy Policy,
    IReadOnlyList<CriterionView> Criteria, TravelSource Travel)
{
    /// <summary>Null if the vault has named none.</summary>
    public string? Currency { get; init; }

    /// <summary>What one unit of each other currency is in the vault's.</summary>
    public IReadOnlyDictionary<string, decimal>? Rates { get; init; }

    /// <summary>For <c>If-Match</c>: the network's hash.</summary>
    public string Version { get; init; } = "";

    public IReadOnlyList<TrafficStep> Traffic { get; init; } = [];

    /// <summary>The hash of its street map; null if its legs have no paths.</summary>
    public string? Map { get; init; }

    /// <summary>Rules and hours that do not fit together.</summary>
    public IReadOnlyList<Reason> Warnings { get; init; } = [];

    private Dictionary<string, string?> Names => field ??= Sites.Append(Vault).ToDictionary(place => place.Id, place => place.Name);

    /// <summary>The id itself, for a place with no name or one that the network no longer has.</summary>
    public string NameOf(string? place) => Names.GetValueOrDefault(place ?? "") ?? place ?? "";
}

internal sealed record CriterionView(string Name, double Weight, bool RaisesRisk)
{
    /// <summary>How many points it is measured from; null if its values were given.</summary>
    public int? Points { get; init; }

    public PointMeasure? Measure { get; init; }

    public double? RadiusMetres { get; init; }

    public static CriterionView Of(Criterion criterion) => new(criterion.Name, criterion.Weight, criterion.RaisesRisk)
    {
        Points = criterion.Points?.Positions.Count,
        Measure = criterion.Points?.Measure,
        RadiusMetres = criterion.Points?.RadiusMetres,
    };
}

/// <param name="Hash">Names this exact network in the events.</param>
internal sealed record NetworkSummary(string Vault, string Hash, int Sites, int Vehicles, TravelSource Travel)
{
    /// <inheritdoc cref="NetworkView.Map"/>
    public string? Map { get; init; }

    /// <summary>Rules and hours that do not fit together.</summary>
    public IReadOnlyList<Reason> Warnings { get; init; } = [];

    /// <summary>What the body says and the network does not hold, such as a remark in a site's hours.</summary>
    public IReadOnlyList<InputFault> InputWarnings { get; init; } = [];
}

using Dispatch.Domain.Orders;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Streets;
using NodaTime;

namespace Dispatch.Domain.Networks;

/// <summary>
/// All that stays the same from day to day at one vault. A <i>place</i> is 0 for the vault, and from 1 for the sites in order.
/// </summary>
internal sealed record Network(
    DateTimeZone TimeZone, Vault Vault, IReadOnlyList<Site> Sites, IReadOnlyList<Vehicle> Vehicles, Travel Travel)
{
    public const int VaultPlace = 0;

    // Not for others to set: the index of places is made from these two.
    public Vault Vault { get; private init; } = Vault;

    public IReadOnlyList<Site> Sites { get; private init; } = Sites;

    private Dictionary<string, int> PlacesById { get; init; } = IndexOf(Vault, Sites);

    public IReadOnlyList<Criterion> Criteria { get; init; } = [];

    /// <summary>The map that <see cref="Travel"/> comes from. With one, every leg has a path, and a robber may wait in a street.</summary>
    public IStreets? Streets { get; init; }

    public Money Money { get; init; } = Money.Unnamed;

    public Rules Rules { get; init; } = new();

    public IReadOnlyList<TrafficStep> Traffic { get; init; } = [];

    /// <summary>Then cost takes the place of metres in the ranking of plans and in the limit on detours.</summary>
    public bool HasCosts => Vehicles.Any(vehicle => vehicle.Costs is not null);

    public bool HasReloadsOrCosts => HasCosts || Vehicles.Any(vehicle => vehicle.MaxTrips > 1);

    public Policy Policy { get; init; } = Policy.Lottery;

    public CompromiseMetric CompromiseMetric { get; init; } = CompromiseMetric.L2;

    /// <summary>Whether the lottery draws times and paths as well as routes. If not, only the link robber is played.</summary>
    public bool PlaysAmbush => Policy == Policy.Lottery && RobberWeights.InPlay(Rules, Streets is not null).Link < 1;

    public int Places => Sites.Count + 1;

    public Network WithGuardedMetres(int metres) => this with { Vault = Vault with { GuardedMetres = metres } };

    /// <param name="bySite">The sites that it does not name keep theirs.</param>
    public Network WithServiceSeconds(IReadOnlyDictionary<string, int> bySite) => this with
    {
        Sites = [.. Sites.Select(site => site with { ServiceSeconds = bySite.GetValueOrDefault(site.Id, site.ServiceSeconds) })],
    };

    /// <summary>The same settings, for other places. Criteria that have values by place or by link must be made to fit.</summary>
    public Network WithPlaces(Vault vault, IReadOnlyList<Site> sites, Travel travel) =>
        this with { Vault = vault, Sites = sites, PlacesById = IndexOf(vault, sites), Travel = travel, Streets = null };

    /// <summary>The network to plan a day on, when the sections of street at these points are closed.</summary>
    public Network Without(IReadOnlyList<Position>? closed) => closed is { Count: > 0 } && Streets?.Without(closed) is { } open
        ? this with { Streets = open, Travel = open.TravelFor(this) }
        : this;

    public Network With(IReadOnlyList<Vehicle> added) => added.Count == 0 ? this : this with { Vehicles = [.. Vehicles, .. added] };

    /// <summary>The network of a date on which these vehicles differ. One that is out is not in its fleet.</summary>
    public Network On(IReadOnlyList<VehicleDay>? differing)
    {
        if (differing is not { Count: > 0 })
        {
            return this;
        }

        var byId = differing.ToDictionary(day => day.Id);
        var vehicles = Vehicles.Select(usual => byId.TryGetValue(usual.Id, out var day) ? day.AppliedTo(usual) : usual);
        return this with { Vehicles = [.. vehicles.OfType<Vehicle>()] };
    }

    public int? PlaceOf(string id) => PlacesById.TryGetValue(id, out int place) ? place : null;

    public bool HasSite(string id) => PlaceOf(id) > VaultPlace;

    public Site? SiteOf(string id) => PlaceOf(id) is { } place and > VaultPlace ? Sites[place - 1] : null;

    public string IdAt(int place) => place == VaultPlace ? Vault.Id : Sites[place - 1].Id;

    public Position PositionAt(int place) => place == VaultPlace ? Vault.Position : Sites[place - 1].Position;

    private static Dictionary<string, int> IndexOf(Vault vault, IReadOnlyList<Site> sites) =>
        sites.Select((site, index) => KeyValuePair.Create(site.Id, index + 1)).Append(new(vault.Id, VaultPlace)).ToDictionary();
}

using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Stored;
using Dispatch.Formats.Scenarios;

namespace Dispatch.Api.Networks;

internal sealed record NetworkBody(
    string TimeZone,
    PlaceForm Vault,
    IReadOnlyList<PlaceForm> Sites,
    IReadOnlyList<VehicleForm> Vehicles,
    IReadOnlyList<CriterionBody>? Criteria = null,
    RulesBody? Rules = null,
    Policy? Policy = null,
    CompromiseMetric? CompromiseMetric = null,
    TravelBody? Travel = null,
    IReadOnlyList<PastDay>? History = null,
    IReadOnlyList<TrafficStep>? Traffic = null,
    string? Currency = null,
    IReadOnlyDictionary<string, decimal>? Rates = null);

// Each may be absent: a generated client would send a plain number as 0, and 0 switches a rule off.
internal sealed record RulesBody(
    int? MaxLinkRepeats, int? VisitGapMinutes, int? VisitMemory, int? FirstLegs, int? FirstLegMinutes, int? MaxWaitMinutes,
    double? DetourPercent, int? WatchMinutes = null, RobbersBody? Robbers = null, int? DutySpreadMinutes = null);

internal sealed record RobbersBody(double? Kerb = null, double? Street = null, double? Link = null);

internal sealed record CriterionBody(
    string Name, double Weight, bool RaisesRisk, IReadOnlyDictionary<string, double>? Places = null, double[][]? Links = null);

internal sealed record TravelBody(int?[][] Metres, int?[][] Seconds, TravelSource? Source = null);

internal sealed record SettingsBody(
    IReadOnlyList<VehicleForm>? Vehicles = null, RulesBody? Rules = null, Policy? Policy = null,
    IReadOnlyDictionary<string, double>? Weights = null, VaultSettingsBody? Vault = null, IReadOnlyList<TrafficStep>? Traffic = null,
    IReadOnlyDictionary<string, double>? ServiceMinutes = null, string? Currency = null,
    IReadOnlyDictionary<string, decimal>? Rates = null);

internal sealed record VaultSettingsBody(int? GuardedMetres = null);

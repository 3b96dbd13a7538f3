using Dispatch.Domain;
using Dispatch.Formats;

// The shapes that the OpenAPI document gives for request bodies. The bodies themselves are read by ScenarioFile.
namespace Dispatch.Intake;

internal sealed record DemandBody(decimal Deliver = 0, decimal Collect = 0, int Priority = 0);

internal sealed record NetworkBody(
    string TimeZone,
    PlaceForm Vault,
    IReadOnlyList<PlaceForm> Sites,
    IReadOnlyList<Vehicle> Vehicles,
    IReadOnlyList<CriterionBody>? Criteria = null,
    RulesBody? Rules = null,
    Policy? Policy = null,
    CompromiseMetric? CompromiseMetric = null,
    TravelBody? Travel = null,
    IReadOnlyList<PastDay>? History = null);

// Each may be absent: a generated client would send a plain number as 0, and 0 switches a rule off.
internal sealed record RulesBody(
    int? MaxLinkRepeats, int? VisitGapMinutes, int? VisitMemory, int? FirstLegs, int? FirstLegMinutes, int? MaxWaitMinutes,
    double? DetourPercent);

internal sealed record CriterionBody(
    string Name, double Weight, bool RaisesRisk, IReadOnlyDictionary<string, double>? Places = null, double[][]? Links = null);

internal sealed record TravelBody(int?[][] Metres, int?[][] Seconds, TravelSource? Source = null);

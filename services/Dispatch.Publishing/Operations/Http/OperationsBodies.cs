using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Domain.Time;
using Dispatch.Formats.Json;
using Dispatch.Formats.Scenarios;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Operations.Http;

internal static class OperationsBodies
{
    private const int LongestName = 200;
    private const int MostSeals = 200;
    private const int LargestCrew = 20;

    /// <summary>The trip and the version may be in the body as well as in the query.</summary>
    public static AcknowledgementBody Address(JsonField root) =>
        new(root["version"].Optional?.WholeNumber(1), root["trip"].Optional?.WholeNumber(1));

    public static AcknowledgementBody Acknowledgement(JsonField root) =>
        Address(root) with { TripVersion = root["tripVersion"].Optional?.WholeNumber(1) };

    public static CrewReport Departure(JsonField root) =>
        Report(root, ReportKind.Departure, root["time"].Time()) with { Loaded = root["loaded"].Optional?.Amount(Limits.CashLimit) };

    public static CrewReport Return(JsonField root) =>
        Report(root, ReportKind.Return, root["time"].Time()) with { Returned = root["returned"].Optional?.Amount(Limits.CashLimit) };

    public static CrewReport Stop(JsonField root, string site)
    {
        string? failed = root["failed"].Optional?.FreeText(Verdict.LongestReason);
        decimal? delivered = root["delivered"].Optional?.Amount(Limits.CashLimit);
        decimal? collected = root["collected"].Optional?.Amount(Limits.CashLimit);
        if (failed is null && delivered is null && collected is null)
        {
            root["delivered"].Fault("is missing; a stop needs 'delivered', 'collected' or 'failed'");
        }

        if (failed is not null && (delivered > 0 || collected > 0))
        {
            root["delivered"].Fault("no cash changes hands at a failed stop");
        }

        var start = failed is null ? root["start"] : root["start"].Optional;
        return Report(root, ReportKind.Stop, start?.Time()) with
        {
            Site = site,
            Delivered = delivered ?? 0,
            Collected = collected ?? 0,
            ReceivedBy = root["receivedBy"].Optional?.FreeText(LongestName),
            Failed = failed,
            CollectedSeals = Seals(root["collectedSeals"]),
        };
    }

    public static IReadOnlyList<string> Crew(JsonField root) =>
        [.. root["members"].Items(LargestCrew).Select(name => name.FreeText(LongestName)).Distinct()];

    public static EmergencyRequest Emergency(JsonField root, string site, Money money)
    {
        var request = new EmergencyRequest(
            ScenarioFile.ReadDemand(root, site, money),
            root["reason"].Optional?.FreeText(Verdict.LongestReason) ?? $"An urgent demand at {site}.",
            root["additional"].Optional?.Flag() ?? false,
            root["corrects"].Optional?.WholeNumber(1));
        if (request is { Additional: true, Corrects: not null })
        {
            root["corrects"].Fault("cannot be given for an additional emergency");
        }

        return request;
    }

    public static Incident Incident(JsonField root)
    {
        var incident = new Incident(root["kind"].Choice<IncidentKind>(), root["reason"].FreeText(Verdict.LongestReason));
        return incident.Kind switch
        {
            IncidentKind.VanOutOfService => incident with { Vehicle = root["vehicle"].Id() },
            IncidentKind.LinkClosed => incident with { From = root["from"].Id(), To = root["to"].Id() },
            _ => incident with { Site = root["site"].Id() },
        };
    }

    public static VanBody Van(JsonField root)
    {
        var van = VehicleReader.Form(root, id: "", cashLimit: 0);
        return new(root["reason"].FreeText(Verdict.LongestReason), root["cashLimit"].Optional?.Amount(Limits.CashLimit), van.MaxMinutes)
        {
            From = van.From,
            Until = van.Until,
            MaxTrips = van.MaxTrips,
            Break = van.Break,
            Has = root["has"].Optional is null ? null : van.Has,
            FixedCost = van.FixedCost,
            CostPerKm = van.CostPerKm,
            CostPerHour = van.CostPerHour,
        };
    }

    public static ClosureBody Closure(JsonField root) => new(
        root["lat"].Number(-90, 90), root["lon"].Number(-180, 180), root["from"].Date(), root["reason"].FreeText(Verdict.LongestReason),
        root["until"].Optional?.Date());

    public static Move Move(JsonField root, bool preview) => new(
        root["site"].Id(), root["vehicle"].Optional?.Id(), root["trip"].Optional?.WholeNumber(1), root["position"].Optional?.WholeNumber(1),
        root["start"].Optional?.Time(), root["pinned"].Optional?.Flag(),
        (preview ? root["reason"].Optional : root["reason"])?.FreeText(Verdict.LongestReason),
        root["version"].Optional?.WholeNumber(1));

    private static CrewReport Report(JsonField root, ReportKind kind, ClockTime? time) =>
        new(kind, time, root["revision"].Optional?.WholeNumber(0) ?? 0)
        {
            Seals = Seals(root["seals"]),
        };

    private static List<string>? Seals(JsonField list) =>
        list.Optional?.Items(MostSeals).Select(seal => seal.FreeText(LongestName)).ToList();
}

using Dispatch.Domain;
using Dispatch.Publishing.Custody;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations;
using NodaTime;

namespace Dispatch.Publishing.Notices;

/// <summary>Says that something has changed, and never where a van goes: that is fetched, with a token.</summary>
/// <param name="Kind">Of an alert.</param>
internal sealed record Notice(
    string Type, LocalDate Date, int? Version = null, string? Vehicle = null, int? Trip = null, string? Kind = null)
{
    /// <summary>Of a case.</summary>
    public string? Id { get; init; }

    /// <summary>For dispatchers and approvers: every event of a day, under its stored name.</summary>
    public static Notice? ForStaff(string type, object happened) => happened switch
    {
        TripAlertRaised alert => new(type, alert.Date, null, alert.Vehicle, alert.Trip, alert.Kind),
        AlertRaised alert => new(type, alert.Date, Kind: alert.Kind),
        DiscrepancyOpened opened => new(type, opened.Date, Kind: DomainJson.NameOf(opened.Difference.Kind))
        {
            Id = new CaseId(opened.Date, opened.Case).ToString(),
        },
        RestCancelled cancelled => new("day-cancelled", cancelled.Date),
        TripEvent of => new(type, of.Date, null, of.Vehicle, of.Trip),
        PlanDrawn drawn => new(type, drawn.Date, drawn.Version),
        RoutesPublished published => new(type, published.Date, published.Version),
        ChangeProposed change => new(type, change.Date, change.Version),
        ChangePublished change => new(type, change.Date, change.Version),
        OperationsEvent or DayReceived or PlanningStarted or PlanningAbandoned or PlanRejected or LotteryRefused or DayCalledOff
            or DayTakenBack =>
            new(type, ((IDayEvent)happened).Date),
        _ => null,
    };

    public static Notice? ForDriver(string vehicle, object happened) => happened switch
    {
        RouteReleased released when released.Vehicle == vehicle => new("route-released", released.Date, null, vehicle, released.Trip),
        TripEvent heard when heard.Vehicle == vehicle && heard is RouteAcknowledged or CrewReported or ReportCorrected =>
            new("trip-updated", heard.Date, null, vehicle, heard.Trip),
        VanLoaded loaded when loaded.Vehicle == vehicle => new("trip-updated", loaded.Date, null, vehicle, loaded.Trip),
        ChangePublished change when change.Vehicles.Contains(vehicle) => new("route-changed", change.Date, change.Version, vehicle),
        RoutesPublished published => new("plan-published", published.Date, published.Version),
        DayTakenBack reopened => new("day-reopened", reopened.Date),
        DayCalledOff or RestCancelled => new("day-cancelled", ((IDayEvent)happened).Date),
        _ => null,
    };

    /// <summary>A webhook leaves the bank's tokens behind, so it names no van, and tells of nothing by which one could be timed.</summary>
    public static Notice? ForWebhook(string type, object happened) => happened switch
    {
        ReceiptGiven { Dispute: null } receipt when receipt.Received + receipt.HandedOver > 0 => new("delivery-confirmed", receipt.Date),
        PlanDrawn or RoutesPublished or ChangeProposed or ChangePublished or DayCalledOff or AlertRaised or TripAlertRaised
            or LateReportFlagged or ReopeningRequested or DayTakenBack or RestCancelled or DiscrepancyOpened =>
            ForStaff(type, happened)! with { Vehicle = null, Trip = null },
        _ => null,
    };
}

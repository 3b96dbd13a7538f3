using System.Text.Json.Serialization;
using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Stored;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Closures;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Operations;

/// <summary>The events of a day after its publication, under the names that they keep for good.</summary>
internal static class OperationsEvents
{
    public static JournalSchema WithOperationsEvents(this JournalSchema schema) => schema
        .Event<CrewAssigned>("crew-assigned")
        .Event<RouteReleased>("route-released")
        .Event<RouteAcknowledged>("route-acknowledged")
        .Event<CrewReported>("crew-reported")
        .Event<ReportCorrected>("report-corrected")
        .Event<TripAlertRaised>("trip-alert-raised")
        .Event<CashCounted>("cash-counted")
        .Event<VisitSettled>("visit-settled", VisitSettled.MessageOf)
        .Event<RulesBroken>("rules-broken")
        .Event<LateReportFlagged>("late-report-flagged")
        .Event<HistoryCorrected>("history-corrected")
        .Event<LeftoversOffered>("leftovers-offered", (vault, left) => new DemandsLeftOver(vault, left.Date, left.Revision, left.Demands))
        .Event<EmergencyPosted>("emergency-posted")
        .Event<IncidentReported>("incident-reported")
        .Event<VanAdded>("van-added")
        .Event<VanBackInService>("van-back-in-service")
        .Event<ClosuresApplied>("closures-applied")
        .Event<RestCancelled>("rest-of-day-cancelled")
        .Event<ChangeProposed>("change-proposed", upcast: PublishingEvents.NameFirstRules)
        .Event<ReopeningRequested>("reopening-requested")
        .Event<ReopeningDropped>("reopening-dropped")
        .Event<ChangeDropped>("change-dropped")
        .Event<ChangePublished>("change-published", (vault, change) => new PlanPublished(vault, change.Date, change.Version));
}

/// <summary>All of them tell of routes, so all are withheld.</summary>
internal abstract record OperationsEvent : IDayEvent, IWithheld
{
    public LocalDate Date { get; init; }

    public Instant WithheldUntil { get; init; }

    public OperationsEvent On(DayState day) => this with { Date = day.Date, WithheldUntil = day.Closed.Times.Closes };
}

internal abstract record TripEvent(string Vehicle, int Trip) : OperationsEvent;

internal sealed record CrewAssigned(string Vehicle, int Trip, IReadOnlyList<string> Members) : TripEvent(Vehicle, Trip);

internal sealed record RouteReleased(string Vehicle, int Trip) : TripEvent(Vehicle, Trip);

internal sealed record RouteAcknowledged(string Vehicle, int Trip, int Version) : TripEvent(Vehicle, Trip);

/// <param name="Version">The day's version that the crew was driving, if it said.</param>
internal sealed record CrewReported(string Vehicle, int Trip, CrewReport Report, int? Version) : TripEvent(Vehicle, Trip);

/// <summary>Another report of the same departure, stop or return.</summary>
internal sealed record ReportCorrected(string Vehicle, int Trip, CrewReport Report, int? Version) : TripEvent(Vehicle, Trip);

/// <param name="Stage">The version that is not acknowledged, or the number of reports after which the van is overdue.</param>
internal sealed record TripAlertRaised(
    string Vehicle, int Trip, string Kind, int Stage, string Detail, string? Code = null, ReasonArgs? Args = null)
    : TripEvent(Vehicle, Trip)
{
    public static TripAlertRaised Of(string vehicle, int trip, int stage, Reason reason) =>
        new(vehicle, trip, reason.Kind(), stage, reason.Text, reason.Code, reason.Args);
}

internal sealed record CashCounted(
    string Vehicle, int Trip, [property: JsonConverter(typeof(StoredAs<StoredCashCount, CashCount>))] CashCount Cash)
    : TripEvent(Vehicle, Trip);

/// <summary>All that this trip has broken on the road with no waiver, by the reports so far.</summary>
internal sealed record RulesBroken(string Vehicle, int Trip, IReadOnlyList<Waiver> Breaches) : TripEvent(Vehicle, Trip);

/// <summary>All that this day's plan breaks with no waiver, now that more is known of the days before it.</summary>
internal sealed record LateReportFlagged(IReadOnlyList<Waiver> Breaches) : OperationsEvent;

/// <summary>Before a day is planned: these earlier days as they were driven, in place of what the history held.</summary>
internal sealed record HistoryCorrected(IReadOnlyList<PastDay> Days, Instant WithheldUntil) : IWithheld;

/// <summary>All that the day has left undone so far. A higher revision replaces a lower.</summary>
internal sealed record LeftoversOffered(int Revision, IReadOnlyList<Demand> Demands) : OperationsEvent;

/// <param name="Replaces">The emergency that this one corrects.</param>
/// <param name="MakesUpFor">How much of it asks again for what was unserved or had failed at its site.</param>
/// <param name="Order">Only if it has lines, a reference or a note, which no consignment carries.</param>
internal sealed record EmergencyPosted(
    [property: JsonPropertyName("job")] Consignment Consignment, Consignment? Replaces, string Reason, string By,
    Amounts? MakesUpFor = null, Demand? Order = null) : OperationsEvent;

/// <param name="Cancels">The consignments that are no longer wanted.</param>
internal sealed record IncidentReported(
    [property: JsonConverter(typeof(StoredAs<StoredIncident, Incident>))] Incident Incident, IReadOnlyList<Consignment> Cancels, string By)
    : OperationsEvent;

internal sealed record VanAdded(Vehicle Van, string Reason, string By) : OperationsEvent;

internal sealed record VanBackInService(string Vehicle, string Reason, string By) : OperationsEvent;

/// <summary>No van sets out for another stop. The day stays published, because its crews still report.</summary>
internal sealed record RestCancelled(string Reason, string By) : OperationsEvent;

/// <param name="AsOf">The moment whose situation it answers.</param>
/// <param name="Plan">The whole day with the change made.</param>
/// <param name="AddedPaths">The hash of the paths that it adds to the end of the day's; null if it adds none.</param>
internal sealed record ChangeProposed(
    int Version, ChangeKind Kind, string Reason, string By, Instant AsOf, IReadOnlyList<Trip> Changed,
    IReadOnlyList<Consignment> Unserved, DayPlan Plan, bool NeedsApproval, int RulesVersion = RulesVersions.Current,
    string? AddedPaths = null) : OperationsEvent;

/// <param name="By">Who rejected it; null if it was overtaken.</param>
internal sealed record ChangeDropped(int Version, string Reason, string? By, string? Code = null, ReasonArgs? Args = null) : OperationsEvent
{
    public static ChangeDropped Of(int version, Reason reason) => new(version, reason.Text, By: null, reason.Code, reason.Args);
}

/// <param name="Vehicles">Those whose drivers must acknowledge it.</param>
internal sealed record ChangePublished(int Version, IReadOnlyList<string> Vehicles, string? ApprovedBy = null, string? Reason = null)
    : OperationsEvent;

/// <summary>A dispatcher asks to take back the published plan. It stands until an approver agrees.</summary>
internal sealed record ReopeningRequested(int Version, string Reason, string By) : OperationsEvent;

/// <param name="By">Who rejected it; null if it was overtaken.</param>
internal sealed record ReopeningDropped(int Version, string Reason, string? By, string? Code = null, ReasonArgs? Args = null)
    : OperationsEvent
{
    public static ReopeningDropped Of(int version, Reason reason) => new(version, reason.Text, By: null, reason.Code, reason.Args);
}

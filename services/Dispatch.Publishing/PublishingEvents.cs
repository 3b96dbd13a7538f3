using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Time;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Publishing.Closures;
using Dispatch.Publishing.Custody;
using Dispatch.Publishing.Notices;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing;

/// <summary>The events of a vault's Publishing stream, under the names that they keep for good.</summary>
internal static class PublishingEvents
{
    public static JournalSchema Schema { get; } = new JournalSchema(ServiceNames.Publishing)
        .Event<RoutesRead>("routes-read")
        .Event<HistoryImported>("history-imported")
        .Event<DayReceived>("day-received")
        .Event<LateClosingIgnored>("late-closing-ignored")
        .Event<DrawCommitted>("draw-committed")
        .Event<PlanningStarted>("planning-started", (vault, started) =>
            new PlanningRequested(new PlanningRun(vault, started.Date, started.Planning, started.Attempt, started.Brief), started.Seconds)
            {
                MaxSeconds = started.MaxSeconds,
            })
        .Event<LotteryRefused>("lottery-refused")
        .Event<PlanDrawn>("plan-drawn", upcast: NameFirstRules)
        .Event<PlanningAbandoned>("planning-abandoned")
        .Event<PlanApproved>("plan-approved")
        .Event<PlanRejected>("plan-rejected", (vault, rejected) => new DayReopened(vault, rejected.Date, rejected.Closing))
        .Event<RoutesPublished>(
            "plan-published", (vault, published) => new PlanPublished(vault, published.Date, published.Version), upcast: NameFirstRules)
        .Event<DayCalledOff>("day-cancelled", (vault, cancelled) =>
            new DayCancelled(vault, cancelled.Date) { Reopenings = cancelled.Reopenings })
        .Event<DayTakenBack>("day-reopened", (vault, day) => new ReopeningGranted(vault, day.Date, day.Closing, day.Reopenings))
        .Event<AlertRaised>("alert-raised")
        .Event<DrawRevealed>("draw-revealed")
        .Event<StreetClosed>("street-closed")
        .Event<ClosureLifted>("closure-lifted")
        .Event<WebhookSet>("webhook-set")
        .Event<WebhookRemoved>("webhook-removed")
        .WithCustodyEvents()
        .WithOperationsEvents();

    /// <summary>Release 1.0 stored its plans and changes with no version of the rules.</summary>
    public static void NameFirstRules(JsonObject payload) => payload.TryAdd("rulesVersion", RulesVersions.First);
}

/// <summary>An event about one day.</summary>
internal interface IDayEvent
{
    LocalDate Date { get; }
}

/// <summary>Days that were driven without Dispatch, from the network's <c>history</c>.</summary>
internal sealed record HistoryImported(IReadOnlyList<PastDay> Days);

/// <param name="Follows">The last day that was closed before. This closing shuts the days between.</param>
/// <param name="Earlier">Only for a day that was reopened.</param>
/// <param name="Vehicles">Those that are out on this date, or work other hours.</param>
/// <param name="RulesVersion">The day's cash is judged by it to the end, whatever release takes the later statements.</param>
/// <param name="LimitsNeedApproval">True if the vault required an approver for cash limits at the close; otherwise null.</param>
internal sealed record DayReceived(
    LocalDate Date, int Closing, string Network, IReadOnlyList<Demand> Demands, IReadOnlyList<string> Editors, DayTimes Times,
    string TimeZone, LocalDate? Follows = null, DayTally? Earlier = null, IReadOnlyList<VehicleDay>? Vehicles = null,
    int RulesVersion = RulesVersions.First, bool? LimitsNeedApproval = null) : IDayEvent;

/// <summary>What a reopened day's next closing counts on from. The book forgets a finished day, so the closing says it.</summary>
internal sealed record DayTally(int Version, int Reopenings, int LeftoverRevision, IReadOnlyList<string> Replanners);

/// <summary>The day's close is taken back, and any plan of it is given up. The last three are as the day was received.</summary>
/// <param name="Closing">The latest closing that Publishing had received.</param>
/// <param name="Reopenings">How often the day has been reopened, with this time.</param>
/// <param name="ApprovedBy">Null if no published plan had routes.</param>
internal sealed record DayTakenBack(
    LocalDate Date, int Closing, int Reopenings, string Reason, string By, string? ApprovedBy, string Network, DayTimes Times,
    string TimeZone) : IDayEvent;

/// <summary>
/// A dispatcher closed a day again just as it was cancelled. The closing is counted, so that later ones need not wait for it.
/// </summary>
internal sealed record LateClosingIgnored(LocalDate Date, int Closing);

/// <summary>Recorded before any lottery is asked for.</summary>
/// <param name="Commitment">The SHA-256 of the secret.</param>
/// <param name="NotBefore">The earliest departure that this planning may use.</param>
/// <param name="ClosedStreets">A point on each section of street that this planning may not use.</param>
internal sealed record DrawCommitted(
    LocalDate Date, Guid Planning, string Commitment, Instant NotBefore, Instant RevealAt, IReadOnlyList<Position>? ClosedStreets = null)
    : IDayEvent;

/// <param name="OverdueAt">When the attempt counts as lost, unless its rounds still arrive.</param>
/// <param name="MaxSeconds">How long it may go on for a lottery that is still thin.</param>
internal sealed record PlanningStarted(
    LocalDate Date, Guid Planning, int Attempt, string Brief, double Seconds, Instant StartedAt, Instant OverdueAt,
    double? MaxSeconds = null) : IDayEvent;

/// <summary>The checker found faults in what Risk sent. Nothing was drawn from it.</summary>
internal sealed record LotteryRefused(
    LocalDate Date, Guid Planning, string Lottery, IReadOnlyList<string> Faults, Instant WithheldUntil,
    IReadOnlyList<Reason>? Reasons = null)
    : IDayEvent, IWithheld;

/// <param name="Lottery">The hash of the lottery as Risk sent it, which is kept for good.</param>
/// <param name="Provisional">Drawn from the latest round's lottery, because none was settled in time.</param>
/// <param name="FullPlan">The hash of the plan with its timed lottery, attack and front.</param>
/// <param name="FirstDeparture">Null if no van goes out.</param>
/// <param name="Paths">The hash of the paths that the plan and its lottery name; null with no map.</param>
internal sealed record PlanDrawn(
    LocalDate Date, Guid Planning, int Version, string Lottery, int Entry, bool Provisional, DayPlan Plan,
    [property: JsonPropertyName("workings")] string FullPlan, Instant? FirstDeparture, Instant WithheldUntil,
    int RulesVersion = RulesVersions.Current, string? Paths = null)
    : IDayEvent, IWithheld;

/// <summary>The day will be planned again, under a new commitment.</summary>
/// <param name="By">Null when the plan went stale.</param>
internal sealed record PlanningAbandoned(
    LocalDate Date, Guid Planning, string Reason, string? By, Instant WithheldUntil, string? Code = null, ReasonArgs? Args = null)
    : IDayEvent, IWithheld
{
    public static PlanningAbandoned Of(LocalDate date, Guid planning, Reason reason, Instant withheldUntil) =>
        new(date, planning, reason.Text, By: null, withheldUntil, reason.Code, reason.Args);
}

internal sealed record PlanApproved(LocalDate Date, int Version, string? Reason, string By, Instant WithheldUntil) : IDayEvent, IWithheld;

internal sealed record PlanRejected(LocalDate Date, int Version, int Closing, string Reason, string By, Instant WithheldUntil)
    : IDayEvent, IWithheld;

/// <summary>The chosen plan. Link repeats and visit times are folded from these.</summary>
internal sealed record RoutesPublished(
    LocalDate Date, int Version, DayPlan Plan, Instant WithheldUntil, int RulesVersion = RulesVersions.Current) : IDayEvent, IWithheld;

/// <param name="By">Null when the vault closed first.</param>
/// <param name="Reopenings">How often the day had been reopened by then.</param>
internal sealed record DayCalledOff(
    LocalDate Date, string Reason, string? By, string? Code = null, ReasonArgs? Args = null, int Reopenings = 0) : IDayEvent
{
    public static DayCalledOff Of(DayState day, Reason reason) =>
        new(day.Date, reason.Text, By: null, reason.Code, reason.Args, day.Reopenings);
}

/// <param name="Kind">A fixed name, such as <c>not-published</c>.</param>
internal sealed record AlertRaised(LocalDate Date, string Kind, string Detail, string? Code = null, ReasonArgs? Args = null) : IDayEvent
{
    public static AlertRaised Of(LocalDate date, Reason reason) => new(date, reason.Kind(), reason.Text, reason.Code, reason.Args);
}

internal sealed record DrawRevealed(LocalDate Date, Guid Planning, string Secret);

/// <summary>Someone was shown routes. The event's actor says who.</summary>
/// <param name="Through">The id of the API's operation.</param>
/// <param name="Vehicle">Null if it was every van's.</param>
internal sealed record RoutesRead(LocalDate Date, string Through, string? Vehicle);

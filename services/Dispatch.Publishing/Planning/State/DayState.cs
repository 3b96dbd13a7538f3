using System.Text.Json.Serialization;
using Dispatch.Api.Plans;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Reasons;
using Dispatch.Publishing.Custody;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Planning.State;

/// <summary>How far one closed day has come.</summary>
/// <param name="Closed">Its latest closing.</param>
internal sealed record DayState(DayReceived Closed, DayStatus Status = DayStatus.Waiting)
{
    public const int MostRefusals = 3;

    public DrawCommitted? Commitment { get; init; }

    public PlanningStarted? Attempt { get; init; }

    public int Refusals { get; init; }

    /// <summary>The last attempt whose lottery was refused, so that a repeat of its message is not counted again.</summary>
    public int RefusedAttempt { get; init; }

    public PlanDrawn? Drawn { get; init; }

    /// <summary>The hashes of the parts of its <see cref="DayPaths"/>.</summary>
    public IReadOnlyList<string> Paths { get; init; } = [];

    /// <summary>Counts the plans drawn for the day, rejected and abandoned ones too.</summary>
    public int Version { get; init; }

    /// <summary>Those who had the day planned again. Like its editors, they may not approve it.</summary>
    public IReadOnlyList<string> Replanners { get; init; } = [];

    /// <summary>A plan of this closing was overtaken by the clock before it was published.</summary>
    public bool WentStale { get; init; }

    public IReadOnlyList<AlertRaised> Alerts { get; init; } = [];

    /// <summary>Why it was last rejected, planned again or cancelled.</summary>
    public string? Reason { get; init; }

    /// <summary>Null when <see cref="Reason"/> is a person's own words, or was stored by release 1.0.</summary>
    public string? ReasonCode { get; init; }

    public ReasonArgs? ReasonArgs { get; init; }

    /// <summary>From its publication on.</summary>
    [JsonPropertyName("road")]
    public OperationsLog? Operations { get; init; }

    /// <summary>Null until a teller or a branch has spoken, or a case is opened. It outlasts a reopening, as packed bags do.</summary>
    public CustodyLog? Custody { get; init; }

    public int Reopenings { get; init; }

    /// <summary>The last revision of the leftovers of a plan that was taken back. The next plan's count on from it.</summary>
    public int LeftoverRevision { get; init; }

    public LocalDate Date => Closed.Date;

    public CustodyLog CustodyLog() => Custody ?? Publishing.Custody.State.CustodyLog.Empty;

    /// <summary>False while it takes demands again.</summary>
    public bool IsClosed() => Status is not (DayStatus.Open or DayStatus.Rejected);

    public bool IsFinished() => Status is DayStatus.Published or DayStatus.Cancelled;

    /// <summary>To its users, a published day whose rest is cancelled is a cancelled day.</summary>
    public DayStatus ShownStatus() => Operations?.Cancellation is null ? Status : DayStatus.Cancelled;

    public bool HadHandIn(string person) => Closed.Editors.Contains(person) || Replanners.Contains(person);

    public bool IsPlanning(Guid planning) => Status == DayStatus.Planning && Commitment?.Planning == planning;

    /// <summary>Null unless the day has been reopened.</summary>
    public DayTally? Tally() => Reopenings > 0 ? new(Version, Reopenings, LeftoverRevision, Replanners) : null;

    public static DayState Fold(DayState? day, IDayEvent happened) => (day, happened) switch
    {
        (null, DayReceived closed) => new DayState(closed).CountingOnFrom(closed.Earlier),
        (null, DayTakenBack back) =>
            new DayState(new DayReceived(back.Date, back.Closing, back.Network, [], [], back.Times, back.TimeZone)).Reopened(back),
        (null, _) =>
            throw new InvalidOperationException($"{happened.GetType().Name} comes before {happened.Date:uuuu-MM-dd} was received."),
        (_, DayReceived closed) =>
            day.Unplanned(DayStatus.Waiting, null).CountingOnFrom(closed.Earlier) with { Closed = closed, WentStale = false },
        (_, DayTakenBack back) => day.Reopened(back),
        (_, DrawCommitted commitment) => day with { Commitment = commitment },
        (_, PlanningStarted attempt) => day with { Status = DayStatus.Planning, Attempt = attempt },
        (_, LotteryRefused) => day with
        {
            Status = day.Refusals + 1 < MostRefusals ? DayStatus.Waiting : DayStatus.Failed,
            Refusals = day.Refusals + 1,
            RefusedAttempt = day.Attempt!.Attempt,
        },
        (_, PlanDrawn drawn) => day with
        {
            Status = DayStatus.AwaitingApproval,
            Drawn = drawn,
            Version = drawn.Version,
            Paths = drawn.Paths is { } paths ? [paths] : [],
        },
        (_, PlanningAbandoned abandoned) => day.Unplanned(DayStatus.Waiting, abandoned.Reason, abandoned.Code, abandoned.Args) with
        {
            Replanners = abandoned.By is { } by ? [.. day.Replanners.Union([by])] : day.Replanners,
            WentStale = day.WentStale || abandoned.By is null,
        },
        (_, PlanRejected rejected) => day.Unplanned(DayStatus.Rejected, rejected.Reason),
        (_, RoutesPublished published) =>
            day with
            {
                Status = DayStatus.Published,
                Operations = OperationsLog.Of(published, day.Closed.Demands) with { ClosedStreets = day.Commitment?.ClosedStreets ?? [] },
            },
        (_, ChangeProposed change) => day with
        {
            Operations = day.Operations?.After(change),
            Version = change.Version,
            Replanners = [.. day.Replanners.Union([change.By])],
            Paths = change.AddedPaths is { } added ? [.. day.Paths, added] : day.Paths,
        },
        (_, ReopeningRequested request) => day with
        {
            Operations = day.Operations?.After(request),
            Version = request.Version,
            Replanners = [.. day.Replanners.Union([request.By])],
        },
        (_, CustodyEvent ofCustody) => day with { Custody = day.CustodyLog().After(ofCustody) },
        (_, OperationsEvent ofOperations) => day with { Operations = day.Operations?.After(ofOperations) },
        (_, DayCalledOff cancelled) => day.Unplanned(DayStatus.Cancelled, cancelled.Reason, cancelled.Code, cancelled.Args),
        (_, AlertRaised alert) => day with { Alerts = [.. day.Alerts, alert] },
        _ => day,
    };

    private DayState Reopened(DayTakenBack back) => Unplanned(DayStatus.Open, back.Reason) with
    {
        Reopenings = back.Reopenings,
        LeftoverRevision = Operations?.Leftovers?.Revision ?? LeftoverRevision,
        Replanners = [.. Replanners.Union([back.By])],
        Operations = null,
        Alerts = [],
    };

    private DayState CountingOnFrom(DayTally? earlier) => earlier is null ? this : this with
    {
        Version = Math.Max(Version, earlier.Version),
        Reopenings = earlier.Reopenings,
        LeftoverRevision = earlier.LeftoverRevision,
        Replanners = [.. Replanners.Union(earlier.Replanners)],
    };

    private DayState Unplanned(DayStatus status, string? reason, string? code = null, ReasonArgs? args = null) => this with
    {
        Status = status,
        Reason = reason,
        ReasonCode = code,
        ReasonArgs = args,
        Commitment = null,
        Attempt = null,
        Refusals = 0,
        RefusedAttempt = 0,
        Drawn = null,
        Paths = [],
        Alerts = [.. Alerts.Where(alert => alert.Kind != WhyAlerted.ThinLotteryKind)],
    };
}

using Dispatch.Api.Plans;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Planning.Decisions;

/// <summary>What people may do with a day that is not published yet, as pure functions.</summary>
internal static class ApprovalRules
{
    /// <param name="version">The plan that the approver looked at; null for the current one.</param>
    public static Decision Approve(DayState? day, int? version, string? reason, string by, Instant now) => day switch
    {
        { Drawn: not null } when version is not null && version != day.Version => Superseded(day),
        { Drawn: not null } when day.HadHandIn(by) => Refusal.Forbidden(WhyRefused.OwnDay(by)),
        { Status: DayStatus.Published } => Decision.Nothing,
        { Status: DayStatus.AwaitingApproval, Drawn: { } drawn } => PlanningRules.IsStale(drawn, now)
            ? Refusal.Conflict(WhyRefused.StalePlan())
            : Decision.Record(new PlanApproved(day.Date, drawn.Version, reason, by, drawn.WithheldUntil), PlanningRules.Publish(drawn)),
        _ => WrongStatus(day, WhyRefused.CannotApprove),
    };

    public static Decision Reject(DayState? day, int? version, string reason, string by) => day switch
    {
        not null when version is not null && version != day.Version => Superseded(day),
        { Status: DayStatus.Rejected } => Decision.Nothing,
        { Status: DayStatus.AwaitingApproval } =>
            Decision.Record(new PlanRejected(day.Date, day.Version, day.Closed.Closing, reason, by, day.Closed.Times.Closes)),
        _ => WrongStatus(day, WhyRefused.CannotReject),
    };

    public static Decision Replan(DayState? day, int? version, string reason, string by) => day switch
    {
        not null when version is not null && version != day.Version => Superseded(day),
        { Status: DayStatus.Waiting or DayStatus.Planning } => Decision.Nothing,
        { Status: DayStatus.AwaitingApproval or DayStatus.Failed } =>
            Decision.Record(new PlanningAbandoned(day.Date, day.Commitment!.Planning, reason, by, day.Closed.Times.Closes)),
        _ => WrongStatus(day, WhyRefused.CannotReplan),
    };

    public static Decision Cancel(DayState? day, int? version, string reason, string by) => day switch
    {
        not null when version is not null && version != day.Version => Superseded(day),
        null or { Status: DayStatus.Open or DayStatus.Published } => WrongStatus(day, WhyRefused.CannotCancel),
        { Status: DayStatus.Cancelled } => Decision.Nothing,
        _ => Decision.Record(new DayCalledOff(day.Date, reason, by, Reopenings: day.Reopenings)),
    };

    public static Refusal Superseded(DayState day) => Refusal.Conflict(WhyRefused.StaleVersion(day.Version));

    private static Refusal WrongStatus(DayState? day, Func<DayStatus, Reason> why) => Refusal.Conflict(why(day?.Status ?? DayStatus.Open));
}

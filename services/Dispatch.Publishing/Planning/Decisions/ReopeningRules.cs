using Dispatch.Api.Plans;
using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Planning.Decisions;

/// <summary>When a day's close is taken back, as pure functions. A published plan with routes stands until an approver agrees.</summary>
internal static class ReopeningRules
{
    /// <param name="version">The plan that the dispatcher looked at; null for the current one.</param>
    public static Decision Request(VaultBook book, DayState day, int? version, string reason, string by, Instant now)
    {
        if (IsOpenOrAskedFor(day))
        {
            return Decision.Nothing;
        }

        if (version is not null && version != (day.Operations?.Version ?? day.Version))
        {
            return ApprovalRules.Superseded(day);
        }

        if ((Obstacle(day, now) ?? LaterDayPlanned(book, day)) is { } refusal)
        {
            return refusal;
        }

        // It takes a version of its own, so that nobody approves it who meant to approve the plan.
        return NeedsApproval(day)
            ? Decision.Record(new ReopeningRequested(day.Version + 1, reason, by).On(day))
            : TakeBack(book, day, reason, by, approvedBy: null);
    }

    public static Decision Approve(VaultBook book, DayState day, ReopeningRequested request, int? version, string by, Instant now)
    {
        if (version is not null && version != request.Version)
        {
            return ApprovalRules.Superseded(day);
        }

        if (day.HadHandIn(by))
        {
            return Refusal.Forbidden(WhyRefused.OwnChange(by));
        }

        return (Obstacle(day, now) ?? LaterDayPlanned(book, day)) is { } refusal
            ? refusal
            : TakeBack(book, day, request.Reason, request.By, approvedBy: by);
    }

    public static Decision Reject(DayState day, ReopeningRequested request, int? version, string reason, string by) =>
        version is not null && version != request.Version
            ? ApprovalRules.Superseded(day)
            : Decision.Record(new ReopeningDropped(request.Version, reason, by).On(day));

    /// <summary>As far as the day itself can tell: a later day may still stand in the way.</summary>
    public static bool CanRequest(DayState day, Instant now) => !IsOpenOrAskedFor(day) && Obstacle(day, now) is null;

    // Trips that were called off count, or a cancellation would be a way round the approver.
    public static bool NeedsApproval(DayState day) => day.Status == DayStatus.Published && day.Operations!.Trips.Count > 0;

    public static bool HasReleasedRoute(PublishedDay day, Instant now) =>
        day.Log.Trips.Any(log => log.Released) || day.Log.Live().Any(log => day.IsReleased(log, now));

    private static bool IsOpenOrAskedFor(DayState day) => day.Status == DayStatus.Open || day.Operations?.Reopening is not null;

    private static Refusal? Obstacle(DayState day, Instant now) => PublishedDay.Of(day) switch
    {
        { } published when HasReleasedRoute(published, now) => Refusal.Conflict(WhyNotReopened.RouteReleased()),
        _ when now >= day.Closed.Times.Closes => ChangeRules.DayOver,
        { Log.Pending: not null } => Refusal.Conflict(WhyRefused.ChangeWaiting()),
        _ => null,
    };

    // Such a day's routes were made to avoid this one's. A later day that only waits will wait on.
    private static Refusal? LaterDayPlanned(VaultBook book, DayState day)
    {
        var begun = book.Unfinished.Where(other => other.Commitment is not null).Select(other => other.Date);
        var last = begun.Concat(book.Recent.Select(published => published.Date)).Append(day.Date).Max();
        return last > day.Date ? Refusal.Conflict(WhyNotReopened.LaterDayPlanned(last)) : null;
    }

    private static Decision TakeBack(VaultBook book, DayState day, string reason, string by, string? approvedBy)
    {
        var closed = day.Closed;
        var takenBack = new DayTakenBack(
            day.Date, Math.Max(closed.Closing, book.ClosingsInOrder), day.Reopenings + 1, reason, by, approvedBy, closed.Network,
            closed.Times, closed.TimeZone);

        // What the plan left unserved is the day's own again, and must not go to the next day as well.
        return day.Operations?.Leftovers is { Demands.Count: > 0 } offered
            ? Decision.Record(new LeftoversOffered(offered.Revision + 1, []).On(day), takenBack)
            : Decision.Record(takenBack);
    }
}

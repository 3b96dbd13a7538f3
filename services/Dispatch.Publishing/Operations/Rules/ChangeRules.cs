using Dispatch.Api;
using Dispatch.Platform;

namespace Dispatch.Publishing;

/// <summary>
/// How a change to a published day comes into force, as pure functions. Until it does, drivers keep the version they have.
/// </summary>
internal static class ChangeRules
{
    public static Refusal DayOver { get; } = Refusal.Conflict(WhyRefused.DayOver());

    public static IEnumerable<OperationsEvent> Propose(PublishedDay day, ChangeProposed change) =>
    [
        .. Overtake(day),
        change,
        .. change.NeedsApproval ? [] : new[] { Publish(change) },
    ];

    public static IEnumerable<OperationsEvent> Overtake(PublishedDay day) => day.Log switch
    {
        { Pending: { } pending } => [ChangeDropped.Of(pending.Version, WhySetAside.LaterChange())],
        { Reopening: { } reopening } => [ReopeningDropped.Of(reopening.Version, WhySetAside.LaterChange())],
        _ => [],
    };

    public static ChangePublished Publish(ChangeProposed change) =>
        new(change.Version, [.. change.Changed.Select(trip => trip.Vehicle).Distinct()]);

    /// <summary>Why this person may not pass judgment on this version; null if they may.</summary>
    public static Refusal? Bar(PublishedDay day, int? version, string? approver) =>
        version is not null && version != day.Log.Pending?.Version ? ApprovalRules.Superseded(day.State)
        : approver is not null && day.State.HadHandIn(approver)
            ? Refusal.Forbidden(WhyRefused.OwnChange(approver))
        : null;
}

using Dispatch.Platform;

namespace Dispatch.Publishing;

/// <summary>
/// How a change to a published day comes into force, as pure functions. Until it does, drivers keep the version they have.
/// </summary>
internal static class ChangeRules
{
    public static Refusal DayOver { get; } = Refusal.Conflict("day-over", "The vault has closed for this day.");

    public static IEnumerable<OperationsEvent> Propose(PublishedDay day, ChangeProposed change) =>
    [
        .. Overtake(day),
        change,
        .. change.NeedsApproval ? [] : new[] { Publish(change) },
    ];

    public static IEnumerable<OperationsEvent> Overtake(PublishedDay day) =>
        day.Log.Pending is { } pending ? [new ChangeDropped(pending.Version, "A later change took its place.", By: null)] : [];

    public static ChangePublished Publish(ChangeProposed change) =>
        new(change.Version, [.. change.Changed.Select(trip => trip.Vehicle).Distinct()]);

    /// <summary>Why this person may not pass judgment on this version; null if they may.</summary>
    public static Refusal? Bar(PublishedDay day, int? version, string? approver) =>
        version is not null && version != day.Log.Pending?.Version ? ApprovalRules.Superseded(day.State)
        : approver is not null && day.State.HadHandIn(approver)
            ? Refusal.Forbidden("own-day", $"{approver} closed, edited or changed this day, so someone else must approve it.")
        : null;
}

using Dispatch.Api.Plans;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Closures;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.Decisions;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>
/// How a change to a published day comes into force, as pure functions. Until it does, drivers keep the version they have.
/// </summary>
internal static class ChangeRules
{
    public static Refusal DayOver { get; } = Refusal.Conflict(WhyRefused.DayOver());

    public static Refusal DayCancelled { get; } = Refusal.Conflict(WhyRefused.DayCancelled());

    /// <summary>It waits for no approver: to keep cash in the vault is the safe way to be wrong.</summary>
    public static Decision Cancel(PublishedDay day, int? version, string reason, string by)
    {
        if (day.Log.Cancellation is not null)
        {
            return Decision.Nothing;
        }

        int shown = day.Log.Pending?.Version ?? day.Log.Reopening?.Version ?? day.Log.Version;
        return version is not null && version != shown
            ? ApprovalRules.Superseded(day.State)
            : day.Record([.. Overtake(day), new RestCancelled(reason, by)]);
    }

    /// <summary>What a re-plan need not try to serve. Another van or an opened street gives everything a new chance.</summary>
    /// <param name="day">Before the news.</param>
    public static IReadOnlyList<Consignment> GivenUp(PublishedDay day, Decision news)
    {
        bool Helps(object happened) => happened is VanAdded or VanBackInService
            || (happened is ClosuresApplied applied && day.Log.ClosedStreets.Except(applied.ClosedStreets).Any());

        var left = day.Log.Pending is { Kind: ChangeKind.Replan } waiting ? day.Unserved.Intersect(waiting.Unserved) : day.Unserved;
        return news.Events.Any(Helps) ? [] : [.. left];
    }

    public static IEnumerable<OperationsEvent> Propose(PublishedDay day, ChangeProposed change) =>
    [
        .. Overtake(day),
        change,
        .. change.NeedsApproval ? [] : new[] { Publish(change) },
    ];

    /// <param name="why">Why a waiting change ends, if not because a later one takes its place.</param>
    public static IEnumerable<OperationsEvent> Overtake(PublishedDay day, Reason? why = null) => day.Log switch
    {
        { Pending: { } pending } => [ChangeDropped.Of(pending.Version, why ?? WhySetAside.LaterChange())],
        { Reopening: { } reopening } => [ReopeningDropped.Of(reopening.Version, WhySetAside.LaterChange())],
        _ => [],
    };

    public static ChangePublished Publish(ChangeProposed change) =>
        new(change.Version, [.. change.Changed.Select(trip => trip.Vehicle).Distinct()]);

    /// <summary>Null unless a verdict names another version than that of the waiting change.</summary>
    public static Refusal? RefuseVersion(PublishedDay day, int? version) =>
        version is not null && version != day.Log.Pending?.Version ? ApprovalRules.Superseded(day.State) : null;
}

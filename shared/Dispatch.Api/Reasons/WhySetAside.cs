using Dispatch.Domain.Reasons;

namespace Dispatch.Api.Reasons;

/// <summary>Why Dispatch itself gave up a day, a plan or a change. A person who does so gives their own words.</summary>
internal static class WhySetAside
{
    public static Reason VaultClosedFirst() => Reason.Of("vault-closed-first", "The day ended before a plan was published.");

    public static Reason PlanWentStale() => Reason.Of("plan-went-stale", "Its first van was due to leave before it was published.");

    public static Reason VansMovedOn() => Reason.Of("vans-moved-on", "The vans moved on before it was approved.");

    public static Reason LaterChange() => Reason.Of("later-change", "A later change took its place.");

    public static Reason MoveAdded(int version) =>
        Reason.Of("move-added", $"A further move was added to it, and version {version} holds both.");

    public static Reason VaultClosedUnapproved() => Reason.Of("vault-closed-unapproved", "The day ended before it was approved.");
}

using Dispatch.Domain.Reasons;

namespace Dispatch.Api.Reasons;

/// <summary>Why a change of a vault's settings has not taken effect.</summary>
internal static class WhyNotApproved
{
    public static Reason Waiting() =>
        Reason.Of("awaiting-approval", "This change needs an approver, and now waits for one. Nothing changes until then.");

    public static Reason Unknown() => Reason.Of("unknown-approval", "That request has been decided already, or was never made.");

    public static Reason OwnRequest() => Reason.Of("own-request", "You asked for this change, so another approver must decide.");

    public static Reason Outdated() =>
        Reason.Of("outdated-request", "The settings have changed since this was asked for. Reject it, and have it asked for again.");

    public static Reason TooMany(int count) =>
        Reason.Of("too-many-approvals", $"An approver must first decide on some of the {count} that wait already.");
}

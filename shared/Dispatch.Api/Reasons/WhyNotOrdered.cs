using Dispatch.Domain.Reasons;

namespace Dispatch.Api.Reasons;

/// <summary>Why a request about a cash machine is refused.</summary>
internal static class WhyNotOrdered
{
    public static Reason NoMachine(string site) => Reason.Of("unknown-site.machine", $"{site} is not a cash machine of this vault.");

    public static Reason NoProposal(string site) => Reason.Of("no-demand.proposal", $"No order is proposed for {site} on this day.");

    public static Reason PostWins(string site) =>
        Reason.Of("post-wins", $"Someone has posted or withdrawn an order for {site} on this day, which takes the place of a proposal.");

    public static Reason NotWholeCassettes(string site) =>
        Reason.Of("not-whole-cassettes", $"An order for {site} must be one or more whole cassettes, and fit its capacity.");

    public static Reason CostsOutdated() =>
        Reason.Of("changed-meanwhile.machine-costs", "Someone changed the machines' costs after you read them.");
}

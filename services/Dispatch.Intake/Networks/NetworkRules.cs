using Dispatch.Api.Reasons;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;

namespace Dispatch.Intake.Networks;

internal static class NetworkRules
{
    public static Refusal NoNetwork(string vault) => Refusal.NotFound(WhyRefused.NoNetwork(vault));

    /// <summary>Whoever saw the network just before it was measured has missed nobody's change.</summary>
    public static Precondition PastMeasuring(Precondition seen, Calendar calendar) =>
        seen.Versions?.Contains(calendar.Map.MeasuredFrom) == true ? new([calendar.Network.Network]) : seen;

    /// <param name="removedWithDemands">The sites with an open demand that the new network lacks.</param>
    public static Decision Set(Calendar? calendar, NetworkSet network, Precondition seen, IReadOnlyList<string> removedWithDemands)
    {
        // A request that changes nothing is a retry, and no conflict, whatever version it names.
        string? version = calendar?.Network.Network;
        if (version == network.Network)
        {
            return Decision.Nothing;
        }

        if (!seen.HoldsFor(version, exists: calendar is not null))
        {
            return Refusal.Outdated(WhyOutdated.Network());
        }

        return removedWithDemands.Count > 0
            ? Refusal.Conflict(WhyRefused.SitesHaveDemands(string.Join(", ", removedWithDemands)))
            : Decision.Record(network);
    }
}

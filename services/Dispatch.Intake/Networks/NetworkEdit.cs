using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Platform;

namespace Dispatch.Intake;

internal static class NetworkEdit
{
    /// <summary>Changes the vault's network as it is at the commit, so that two uploads at once both count.</summary>
    public static async Task<ImportReport> ApplyAsync(
        Upload upload, Journal<Calendar> journal, NetworkStore networks, Func<Network, (Network, ImportReport)> edit,
            CancellationToken cancellation)
    {
        ImportReport? report = null;
        await journal.DecideAsync(upload.Vault, upload.Caller.Origin, async (calendar, _, session) =>
        {
            if (calendar is null)
            {
                return IntakeRules.NoNetwork(upload.Vault);
            }

            var setup = await networks.GetAsync(calendar.Network.Network, cancellation);
            (var network, report) = edit(setup.Network);
            byte[] stored = NetworkStore.BytesOf(setup with { Network = network });
            string[] orphans = await SetNetwork.OrphansAsync(calendar, network, session, cancellation);
            var decision = IntakeRules.SetNetwork(calendar, SetNetwork.EventOf(network, stored), orphans);
            if (upload.Preview || decision.Events.Count == 0)
            {
                return decision with { Events = [] };
            }

            await networks.KeepAsync(stored, cancellation);
            return decision;
        }, cancellation);
        return report!;
    }
}

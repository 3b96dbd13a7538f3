using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Platform;
using Marten;
using MediatR;

namespace Dispatch.Intake;

/// <param name="Setup">The network, and the days driven before Dispatch kept its history.</param>
internal sealed record SetNetwork(string Vault, Scenario Setup, Origin Origin) : IRequest<NetworkSummary>
{
    public static NetworkSet EventOf(Network network, byte[] stored) =>
        new(BlobStore.HashOf(stored), network.TimeZone.Id, network.Vault, network.Sites.Count, network.Vehicles.Count);

    /// <summary>The sites with an open demand that the new network lacks.</summary>
    public static async Task<string[]> OrphansAsync(
        Calendar? calendar, Network network, IQuerySession session, CancellationToken cancellation)
    {
        var demands = new List<Demand>();
        foreach (var day in calendar?.OpenDays ?? [])
        {
            var slips = await DemandSlip.OfDayAsync(session, new DayPath(network.Vault.Id, day.Date), cancellation);
            demands.AddRange(slips.Select(slip => slip.Demand).OfType<Demand>());
        }

        return [.. demands.Select(demand => demand.Site).Distinct().Where(site => !network.HasSite(site))];
    }

    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks) : IRequestHandler<SetNetwork, NetworkSummary>
    {
        public async Task<NetworkSummary> Handle(SetNetwork request, CancellationToken cancellationToken)
        {
            var network = request.Setup.Network;
            if (network.Vault.Id != request.Vault)
            {
                throw new BadInputException("vault.id", $"'{network.Vault.Id}' is not the vault in the address, '{request.Vault}'");
            }

            byte[] stored = NetworkStore.BytesOf(request.Setup);
            var set = EventOf(network, stored);
            await journal.DecideAsync(request.Vault, request.Origin, async (calendar, _, session) =>
            {
                var decision = IntakeRules.SetNetwork(calendar, set, await OrphansAsync(calendar, network, session, cancellationToken));
                if (decision.Events.Count > 0)
                {
                    // Before the event, which must never name a blob that is not there.
                    await networks.KeepAsync(stored, cancellationToken);
                }

                return decision;
            }, cancellationToken);
            return new NetworkSummary(request.Vault, set.Network, set.Sites, set.Vehicles, network.Travel.Source);
        }
    }
}

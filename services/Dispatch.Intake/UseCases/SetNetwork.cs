using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Intake;

/// <param name="Setup">The network, and the days driven before Dispatch kept its history.</param>
internal sealed record SetNetwork(string Vault, Scenario Setup, Origin Origin) : IRequest<NetworkSummary>
{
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
            var set =
                new NetworkSet(BlobStore.HashOf(stored), network.TimeZone.Id, network.Vault, network.Sites.Count, network.Vehicles.Count);
            await journal.DecideAsync(request.Vault, request.Origin, async (calendar, _, session) =>
            {
                var demands = new List<Demand>();
                foreach (var day in calendar?.OpenDays ?? [])
                {
                    var slips = await DemandSlip.OfDayAsync(session, new DayPath(request.Vault, day.Date), cancellationToken);
                    demands.AddRange(slips.Select(slip => slip.Demand).OfType<Demand>());
                }

                string[] orphans = [.. demands.Select(demand => demand.Site).Distinct().Where(site => !network.HasSite(site))];
                var decision = IntakeRules.SetNetwork(calendar, set, orphans);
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

/// <param name="Hash">Names this exact network in the events.</param>
internal sealed record NetworkSummary(string Vault, string Hash, int Sites, int Vehicles, TravelSource Travel);

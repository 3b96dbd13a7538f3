using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Demands;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Storage;
using Dispatch.Roads;
using Marten;

namespace Dispatch.Intake.Networks;

/// <summary>Who changes which vault's network, and which version of it they have seen.</summary>
/// <param name="Preview">Make every check, but store nothing.</param>
internal sealed record NetworkRequest(string Vault, Precondition Seen, Origin Origin, bool Preview = false);

/// <param name="Calendar">With the new network.</param>
internal sealed record EditedNetwork(Calendar Calendar, Network Before, string VersionBefore, Network After)
{
    /// <inheritdoc cref="MappedNetwork.Warnings"/>
    public IReadOnlyList<InputFault>? RoadWarnings { get; init; }
}

/// <summary>The one way in which a vault's network changes. Its blob and its map's commit with the event that names it.</summary>
internal sealed class NetworkEditor(Journal<Calendar> journal, NetworkStore networks, NetworkMapper mapper)
{
    public async Task<(NetworkSet Set, Network Network)> ReplaceAsync(
        NetworkRequest request, Scenario setup, CancellationToken cancellation)
    {
        var mapped = await mapper.MapAsync(setup.Network, earlierMap: null, cancellation);
        var candidate = Candidate.Of(setup with { Network = mapped.Network });
        await journal.DecideAsync(
            request.Vault, request.Origin, (calendar, _, session) => DecideAsync(request, calendar, candidate, session, cancellation),
            cancellation);
        return (candidate.Set, candidate.Network);
    }

    /// <summary>Edits the network as it is at the commit, so that two edits at once that name no version both count.</summary>
    public async Task<EditedNetwork> EditAsync(NetworkRequest request, Func<Network, Network> edit, CancellationToken cancellation)
    {
        EditedNetwork? edited = null;
        await journal.DecideAsync(request.Vault, request.Origin, async (calendar, _, session) =>
        {
            if (calendar is null)
            {
                return NetworkRules.NoNetwork(request.Vault);
            }

            string version = calendar.Network.Network;
            var setup = await networks.GetAsync(version, cancellation);
            var mapped = await mapper.MapAsync(edit(setup.Network), setup.Network.Streets, cancellation);
            var candidate = Candidate.Of(setup with { Network = mapped.Network });
            edited = new(calendar with { Network = candidate.Set }, setup.Network, version, candidate.Network)
            {
                RoadWarnings = mapped.Warnings,
            };
            return await DecideAsync(request, calendar, candidate, session, cancellation);
        }, cancellation);
        return edited!;
    }

    private static async Task<Decision> DecideAsync(
        NetworkRequest request, Calendar? calendar, Candidate candidate, IDocumentSession session, CancellationToken cancellation)
    {
        var slips = new List<DemandSlip>();
        foreach (var day in calendar?.OpenDays ?? [])
        {
            slips.AddRange(await DemandSlip.OfDayAsync(session, new DayPath(request.Vault, day.Date), cancellation));
        }

        var withDemands = slips.Where(slip => slip.Demand is not null).Select(slip => slip.Site()).Distinct();
        string[] removed = [.. withDemands.Where(site => !candidate.Network.HasSite(site)).Order(StringComparer.Ordinal)];
        var decision = NetworkRules.Set(calendar, candidate.Set, request.Seen, removed);
        if (request.Preview || decision.Events.Count == 0)
        {
            return decision with { Events = [] };
        }

        session.KeepNetwork(candidate.Stored);
        if (candidate.Network.Streets is RoadMap map)
        {
            session.KeepNetwork(map.ToBytes());
        }

        return decision;
    }

    private sealed record Candidate(Network Network, byte[] Stored, NetworkSet Set)
    {
        public static Candidate Of(Scenario setup)
        {
            var network = setup.Network;
            byte[] stored = NetworkStore.BytesOf(setup);
            string hash = BlobStore.HashOf(stored);
            var set = new NetworkSet(
                hash, network.TimeZone.Id, network.Vault, network.Sites.Count, network.Vehicles.Count, network.Money.Currency);
            return new(network, stored, set);
        }
    }
}

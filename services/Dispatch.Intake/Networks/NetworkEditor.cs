using Dispatch.Api.Networks;
using Dispatch.Api.People;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Approvals;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Maps;
using Dispatch.Intake.People;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Storage;
using Dispatch.Roads;
using Marten;
using NodaTime;

namespace Dispatch.Intake.Networks;

/// <summary>Who changes which vault's network, and which version of it they have seen.</summary>
/// <param name="Preview">Make every check, but store nothing.</param>
internal sealed record NetworkRequest(string Vault, Precondition Seen, Origin Origin, bool Preview = false);

/// <summary>A change to a part of a network.</summary>
internal sealed record NetworkEdit(Func<Network, Network> Apply)
{
    /// <summary>The network is not measured on its map again.</summary>
    public bool DropsMap { get; init; }

    /// <summary>Events that commit with the change. It gets the calendar as it is at the commit, and the new network.</summary>
    public Func<Calendar, Network, IQuerySession, Task<object[]>>? AlsoRecords { get; init; }
}

/// <param name="Calendar">With the new network.</param>
internal sealed record EditedNetwork(Calendar Calendar, Network Before, string VersionBefore, Network After);

/// <summary>
/// The one way in which a vault's network changes. Its blob and its map's commit with the event that names it. A new network is worked
/// out before the vault's turn is taken, so no post and no cut-off waits for a map.
/// </summary>
internal sealed class NetworkEditor(Journal<Calendar> journal, CurrentNetwork networks, NetworkMapper mapper, IClock clock)
{
    public async Task<(NetworkSet Set, Network Network)> ReplaceAsync(
        NetworkRequest request, Scenario setup, bool keepsHistory, CancellationToken cancellation)
    {
        while (true)
        {
            var current = await networks.FindAsync(request.Vault, cancellation);
            var network = await mapper.MapAsync(setup.Network, current?.AsEarlier(isEdited: false), cancellation);
            var history = keepsHistory ? SiteChange.HistoryOn(network, current?.Setup.History ?? []) : setup.History;
            var candidate = Candidate.Of(setup with { Network = network, History = history });
            if (await TryCommitAsync(request, current, candidate, alsoRecords: null, cancellation))
            {
                return (candidate.Set, network);
            }
        }
    }

    /// <returns>The network as the edit left it, with a warning of what the edit had to estimate.</returns>
    public async Task<NetworkView> EditAndShowAsync(NetworkRequest request, NetworkEdit edit, CancellationToken cancellation)
    {
        var edited = await EditAsync(request, edit, cancellation);
        return GetNetwork.ViewOf(edited.Calendar, edited.After, clock.GetCurrentInstant()) with { Warnings = NetworkWarnings.Of(edited) };
    }

    public Task<EditedNetwork> EditAsync(NetworkRequest request, Func<Network, Network> edit, CancellationToken cancellation) =>
        EditAsync(request, new NetworkEdit(edit), cancellation);

    /// <summary>Edits again if another change came first, so that two edits at once that name no version both count.</summary>
    public async Task<EditedNetwork> EditAsync(NetworkRequest request, NetworkEdit edit, CancellationToken cancellation)
    {
        while (true)
        {
            var current = await networks.SetupOfAsync(request.Vault, cancellation);
            var (calendar, setup) = current;
            var earlier = edit.DropsMap ? null : current.AsEarlier(isEdited: true);
            var network = await mapper.MapAsync(edit.Apply(setup.Network), earlier, cancellation);
            var candidate = Candidate.Of(setup with { Network = network, History = SiteChange.HistoryOn(network, setup.History) });
            var seen = NetworkRules.PastMeasuring(request.Seen, calendar);
            if (await TryCommitAsync(request with { Seen = seen }, current, candidate, edit.AlsoRecords, cancellation))
            {
                return new(calendar with { Network = candidate.Set }, setup.Network, calendar.Network.Network, network);
            }
        }
    }

    /// <summary>Puts a network that was measured in the background in the place of the one that it was made from.</summary>
    /// <returns>False if the network has changed since, or the measuring is no longer wanted.</returns>
    public Task<bool> TryFinishMeasuringAsync(VaultSetup from, Network measured, Origin origin, CancellationToken cancellation)
    {
        var (calendar, setup) = from;
        object[] finished = [new NetworkMeasured(measured.Streets!.Hash, calendar.Network.Network)];
        return TryCommitAsync(
            new(calendar.Id, Precondition.None, origin), from, Candidate.Of(setup with { Network = measured }),
            (_, _, _) => Task.FromResult(finished), cancellation, holds: latest => latest?.Map.Pending == calendar.Map.Pending);
    }

    private async Task<bool> TryCommitAsync(
        NetworkRequest request, VaultSetup? from, Candidate candidate, Func<Calendar, Network, IQuerySession, Task<object[]>>? alsoRecords,
        CancellationToken cancellation, Func<Calendar?, bool>? holds = null)
    {
        bool isCurrent = false;
        var committed = await journal.DecideAsync(request.Vault, request.Origin, async (calendar, now, session) =>
        {
            isCurrent = calendar?.Network.Network == from?.Calendar.Network.Network && holds?.Invoke(calendar) != false;
            if (!isCurrent)
            {
                return Decision.Nothing;
            }

            var decision = await DecideAsync(request, calendar, from?.Setup.Network, candidate, session, cancellation);
            if (decision.Events is [NetworkSet set] && from is not null
                && await HoldAsync(request, from, set, candidate.Network, now, session, cancellation) is { } held)
            {
                return held;
            }

            return decision.Refusal is not null || request.Preview || alsoRecords is null
                ? decision
                : Decision.Record([.. decision.Events, .. await alsoRecords(calendar!, candidate.Network, session)]);
        }, cancellation);
        return committed is [{ Data: ApprovalRequested }] ? throw new RefusedException(SafeguardRules.Waiting) : isCurrent;
    }

    /// <returns>A request to an approver in place of the change, if the vault requires one for it; otherwise null.</returns>
    private static async Task<Decision?> HoldAsync(
        NetworkRequest request, VaultSetup from, NetworkSet set, Network after, Instant now, IQuerySession session,
        CancellationToken cancellation)
    {
        var roster = await Roster.LoadAsync(session, request.Vault, cancellation);
        if (!roster.Safeguards.Limits || GuardedSettings.Changes(from.Setup.Network, after) is not [_, ..] changes)
        {
            return null;
        }

        return SafeguardRules.Request(roster, new(Ids.New(), ApprovalKind.Network, changes, now, request.Origin.Subject())
        {
            Network = set,
            Replaces = from.Calendar.Network.Network,
        });
    }

    /// <param name="before">Null for a new vault.</param>
    private static async Task<Decision> DecideAsync(
        NetworkRequest request, Calendar? calendar, Network? before, Candidate candidate, IDocumentSession session,
        CancellationToken cancellation)
    {
        string[] removed = await RemovedSites.WithDemandsAsync(session, calendar, candidate.Network, cancellation);
        var decision = NetworkRules.Set(calendar, candidate.Set, request.Seen, removed);
        if (request.Preview || decision.Events.Count == 0)
        {
            return decision with { Events = [] };
        }

        session.KeepNetwork(candidate.Stored);
        if (candidate.Network.Streets is RoadMap map && map.Hash != before?.Streets?.Hash)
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

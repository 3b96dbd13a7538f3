using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Platform;
using NodaTime;
using Npgsql;

namespace Dispatch.Publishing;

/// <summary>Verifies a vault's history from its events and the blobs that they name. It reads no projection.</summary>
internal static class HistoryAudit
{
    public static Task<AuditReport> VerifyAsync(NpgsqlDataSource database, string vault, Instant now, CancellationToken cancellation) =>
        VerifyAsync(database, vault, now, [], cancellation);

    /// <param name="vouched">Heads that the history must still hold. Their signatures are the caller's to check.</param>
    public static async Task<AuditReport> VerifyAsync(
        NpgsqlDataSource database, string vault, Instant now, IEnumerable<SignedHead> vouched, CancellationToken cancellation)
    {
        var reader = new JournalReader(database);

        // Taken first, so that events which a running service appends meanwhile raise no alarm.
        var (lengths, misfiled) = (new Dictionary<string, long>(), new List<string>());
        foreach (string service in JournalReader.Services)
        {
            lengths[service] = await reader.LengthAsync(service, vault, cancellation);
            misfiled.AddRange((await reader.MisfiledAsync(service, vault, cancellation))
                .Select(version => $"{service} event {version}: it was archived, or moved in the store's sequence."));
        }

        var (events, closings) = (reader.ReadAsync(vault, cancellation: cancellation), new ClosingAudit());
        var report = await ReplayAsync(events, new BlobStore(database), vault, now, vouched, closings, cancellation);
        var cut = lengths
            .Select(stream =>
                (stream.Key, Had: stream.Value, Has: report.Heads.FirstOrDefault(head => head.Service == stream.Key)?.Version ?? 0))
            .Where(stream => stream.Has < stream.Had)
            .Select(stream => $"{stream.Key}: the stream had {stream.Had} events, but ends at {stream.Has}.");
        return report with { Faults = [.. report.Faults, .. cut, .. misfiled, .. closings.Unfounded(lengths[ServiceNames.Publishing])] };
    }

    /// <inheritdoc cref="VerifyAsync(NpgsqlDataSource, string, Instant, IEnumerable{SignedHead}, CancellationToken)"/>
    public static async Task<AuditReport> VerifyAsync(
        ExportedHistory export, IEnumerable<SignedHead> vouched, CancellationToken cancellation)
    {
        var head = export.Head;
        var report = await ReplayAsync(
            export.Events().ToAsyncEnumerable(), export, head.Vault, head.At, [head, .. vouched], new ClosingAudit(), cancellation);
        var added = report.Heads.Where(last => !head.Heads.Any(known => known.Service == last.Service && known.Version >= last.Version));
        return report with { Faults = [.. report.Faults, .. added.Select(last => $"{last.Place()}: it comes after the head.")] };
    }

    private static async Task<AuditReport> ReplayAsync(
        IAsyncEnumerable<ChainedEvent> events, BlobReader blobs, string vault, Instant now, IEnumerable<SignedHead> vouched,
        ClosingAudit closings, CancellationToken cancellation)
    {
        using var networks = new NetworkReader(blobs);
        var (faults, draws, book, days) = (new List<string>(), new DrawAudit(blobs, networks), new VaultBook(vault), 0);
        var operations = new OperationsAudit(networks);
        var (heads, chains, withheldFrom) = (new HeadAudit(vouched), new SortedDictionary<string, Chain>(), (string?)null);
        await foreach (var stored in events.WithCancellation(cancellation))
        {
            chains.TryAdd(stored.Service, new Chain());
            chains[stored.Service].Add(stored);
            heads.Add(stored);
            if (stored.Payload is null && !(now < stored.WithheldUntil))
            {
                faults.Add($"{stored.Place()}: its payload was removed.");
            }

            if ((withheldFrom ??= stored.Payload is null ? stored.Place() : null) is not null)
            {
                continue;
            }

            try
            {
                faults.AddRange(closings.Add(stored));
                if (PublishingEvents.Schema.Open(stored) is not { } happened)
                {
                    continue;
                }

                var found = (await draws.AddAsync(book, happened, cancellation)).ToList();
                found.AddRange(await operations.AddAsync(book, happened, now < stored.WithheldUntil, cancellation));
                if (happened is RoutesPublished published && book.Day(published.Date) is { } day)
                {
                    var network = (await networks.GetAsync(day.Closed.Network, cancellation)).Network;
                    var rules = new PlanningDay(network, day.Date, day.Closed.Demands, book.History, day.Commitment?.NotBefore)
                    {
                        RulesVersion = published.RulesVersion,
                    };
                    var broken = PlanChecker.Check(rules, published.Plan).Concat(SettlementChecker.IdleVans(rules, published.Plan));
                    found.AddRange(
                        broken.Select(fault => now < stored.WithheldUntil ? "its plan breaks a rule." : fault.ToString()).Distinct());
                    days++;
                }

                faults.AddRange(found.Select(cause => $"{stored.Place()}: {cause}"));
                book = book.After(happened);
            }
            catch (Exception failure) when (failure is not (NpgsqlException or OperationCanceledException))
            {
                // An event that was tampered with can break the fold in any way. That is a finding, and the audit goes on.
                string cause = failure is JsonException ? "Its payload is malformed." : failure.Message;
                faults.Add($"{stored.Place()}: it cannot be replayed. {cause}");
            }
        }

        return new AuditReport(
            [.. chains.Values.Select(chain => chain.Head).OfType<ChainedEvent>()], days, draws.Recomputed, book.Sealed.Count,
            draws.Abandoned, [.. chains.Values.SelectMany(chain => chain.Faults), .. heads.Faults, .. faults])
        {
            WithheldFrom = withheldFrom,
        };
    }
}

using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Platform;
using NodaTime;
using Npgsql;

namespace Dispatch.Publishing;

/// <summary>Verifies a vault's history from its events and the blobs that they name. It reads no projection.</summary>
public static class HistoryAudit
{
    public static async Task<AuditReport> VerifyAsync(NpgsqlDataSource database, string vault, Instant now, CancellationToken cancellation)
    {
        var (reader, blobs) = (new JournalReader(database), new BlobStore(database));
        using var networks = new NetworkStore(blobs);
        var (faults, draws, book, days) = (new List<string>(), new DrawAudit(blobs, networks), new VaultBook(vault), 0);

        // Taken first, so that events which a running service appends meanwhile raise no alarm.
        var lengths = new Dictionary<string, long>();
        foreach (string service in JournalReader.Services)
        {
            lengths[service] = await reader.LengthAsync(service, vault, cancellation);
        }

        var chains = JournalReader.Services.ToDictionary(service => service, _ => new Chain());
        await foreach (var stored in reader.ReadAsync(vault, cancellation: cancellation))
        {
            chains[stored.Service].Add(stored);
            try
            {
                if (PublishingEvents.Schema.Open(stored) is not { } happened)
                {
                    continue;
                }

                var found = (await draws.AddAsync(book, happened, cancellation)).ToList();
                if (happened is RoutesPublished published && book.Day(published.Date) is { } day)
                {
                    var network = (await networks.GetAsync(day.Closed.Network, cancellation)).Network;
                    var broken = PlanChecker.Check(new PlanningDay(network, day.Date, day.Closed.Demands, book.History), published.Plan);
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

        var cut = chains.Where(chain => (chain.Value.Head?.Version ?? 0) < lengths[chain.Key])
            .Select(chain => $"{chain.Key}: the stream had {lengths[chain.Key]} events, but ends at {chain.Value.Head?.Version ?? 0}.");
        return new AuditReport(
            [.. chains.Values.Select(chain => chain.Head).OfType<ChainedEvent>()], days, draws.Recomputed, book.Sealed.Count,
            draws.Abandoned, [.. chains.Values.SelectMany(chain => chain.Faults), .. cut, .. faults]);
    }
}

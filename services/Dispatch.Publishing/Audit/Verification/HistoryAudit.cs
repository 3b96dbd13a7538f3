using Dispatch.Api.Audit;
using Dispatch.Domain.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Audit.Exports;
using NodaTime;
using Npgsql;

namespace Dispatch.Publishing.Audit.Verification;

/// <summary>Verifies a vault's history from its events and the blobs that they name. It reads no projection.</summary>
internal static class HistoryAudit
{
    public static Task<AuditReport> VerifyAsync(NpgsqlDataSource database, string vault, Instant now, CancellationToken cancellation) =>
        VerifyAsync(database, vault, now, [], cancellation);

    /// <param name="signed">Heads that the history must still hold. Their signatures are the caller's to check.</param>
    public static async Task<AuditReport> VerifyAsync(
        NpgsqlDataSource database, string vault, Instant now, IEnumerable<SignedHead> signed, CancellationToken cancellation)
    {
        var reader = new JournalReader(database);

        // Taken first, so that events which a running service appends meanwhile raise no alarm.
        var lengths = JournalReader.Services.Zip(await reader.LengthsAsync(vault, cancellation)).ToDictionary();
        var misfiled = await MisfiledAsync(reader, vault, cancellation);

        using var replay = new AuditReplay(new BlobStore(database), vault, now, signed);
        await foreach (var stored in reader.ReadAsync(vault, cancellation: cancellation))
        {
            await replay.AddAsync(stored, cancellation);
        }

        var ofMachines = await AddMachinesAsync(replay, reader, vault, cancellation);
        var report = replay.Report();
        var neverClosed = replay.Closings.NeverClosed(upTo: lengths[ServiceNames.Publishing]);
        return report.With([.. CutStreams(lengths, report.Heads), .. misfiled, .. neverClosed, .. ofMachines]);
    }

    /// <inheritdoc cref="VerifyAsync(NpgsqlDataSource, string, Instant, IEnumerable{SignedHead}, CancellationToken)"/>
    public static async Task<AuditReport> VerifyAsync(
        ExportedHistory export, IEnumerable<SignedHead> signed, CancellationToken cancellation)
    {
        var head = export.Head;
        using var replay = new AuditReplay(export, head.Vault, head.At, [head, .. signed]);
        foreach (var stored in export.Events())
        {
            await replay.AddAsync(stored, cancellation);
        }

        foreach (var stored in export.MachineEvents())
        {
            replay.AddOfMachines(stored);
        }

        bool IsAdded(StreamHead last) => !head.Heads.Any(known => known.Service == last.Service && known.Version >= last.Version);
        var report = replay.Report();
        var added = report.Heads.Where(last => IsAdded(last.AsHead())).Select(last => AuditFinding.Of(last, "it comes after the head."));
        return report.MachineHead is { } machines && IsAdded(machines)
            ? report.With([.. added, MachineAudit.Named(new($"event {machines.Version}: it comes after the head."))])
            : report.With(added);
    }

    /// <returns>What only the store can show of that stream: that it was cut, or that an event is misfiled.</returns>
    private static async Task<List<AuditFinding>> AddMachinesAsync(
        AuditReplay replay, JournalReader reader, string vault, CancellationToken cancellation)
    {
        string stream = MachineStream.Of(vault);
        long length = await reader.LengthAsync(ServiceNames.Intake, stream, cancellation);
        var findings = await MisfiledAsync(reader, stream, cancellation);
        ChainedEvent? last = null;
        await foreach (var stored in reader.ReadAsync(stream, cancellation: cancellation))
        {
            replay.AddOfMachines(stored);
            last = stored;
        }

        findings.AddRange(CutStreams(new() { [ServiceNames.Intake] = length }, last is null ? [] : [last]));
        return findings.ConvertAll(MachineAudit.Named);
    }

    private static async Task<List<AuditFinding>> MisfiledAsync(JournalReader reader, string vault, CancellationToken cancellation)
    {
        var findings = new List<AuditFinding>();
        foreach (string service in JournalReader.Services)
        {
            foreach (long version in await reader.MisfiledAsync(service, vault, cancellation))
            {
                findings.Add(new($"{service} event {version}: it was archived, or moved in the store's sequence.", service, version));
            }
        }

        return findings;
    }

    private static IEnumerable<AuditFinding> CutStreams(Dictionary<string, long> lengths, IReadOnlyList<ChainedEvent> heads)
    {
        foreach (var (service, length) in lengths)
        {
            long last = heads.FirstOrDefault(head => head.Service == service)?.Version ?? 0;
            if (last < length)
            {
                yield return new AuditFinding($"{service}: the stream had {Plural.Of(length, "event")}, but ends at {last}.");
            }
        }
    }
}

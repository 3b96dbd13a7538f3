using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.Domain;
using Dispatch.Domain.Input;
using Dispatch.Formats.Disk;
using Dispatch.Platform.Events;
using Dispatch.Platform.Storage;

namespace Dispatch.Publishing.Audit.Exports;

/// <summary>What <see cref="HistoryExport"/> wrote. Events and blobs stay on disk, so that years of them fit in memory.</summary>
internal sealed class ExportedHistory : BlobReader
{
    private readonly Dictionary<string, long> _blobOffsets = [];
    private readonly string _path;
    private readonly long? _machinesOffset;

    public ExportedHistory(string path)
    {
        _path = path;
        SignedHead? head = null;
        foreach (var (offset, line) in Lines(from: 0))
        {
            if (line.Format > ExportLine.CurrentFormat)
            {
                throw new BadInputException(path, $"is of format {line.Format}, but this release reads up to {ExportLine.CurrentFormat}");
            }

            head = line.Head;
            _machinesOffset ??= line.MachineEvent is null ? null : offset;
            if (line.Blob is { } hash)
            {
                _blobOffsets[hash] = offset;
            }
        }

        Head = head is { Vault: not null, Heads: [_, ..] } && head.Heads.All(each => each?.Service is not null)
            ? head
            : throw new BadInputException(path, "does not end in the head of a history: it is no export, or it was cut short");
    }

    /// <summary>A file from <c>audit sign</c> holds only this.</summary>
    public SignedHead Head { get; }

    /// <summary>The head alone, as such a file.</summary>
    public static string TextOf(SignedHead head) =>
        JsonSerializer.Serialize(new ExportLine(Head: head) { Format = ExportLine.HeadFormat }, DomainJson.Options) + "\n";

    internal IEnumerable<ChainedEvent> Events() => Lines(from: 0).Select(each => each.Line.Event).OfType<ChainedEvent>();

    internal IEnumerable<ChainedEvent> MachineEvents() =>
        _machinesOffset is { } offset ? Lines(offset).Select(each => each.Line.MachineEvent).OfType<ChainedEvent>() : [];

    protected override Task<byte[]?> FindAsync(string hash, CancellationToken cancellation) =>
        Task.FromResult(_blobOffsets.TryGetValue(hash, out long offset) ? Lines(offset).First().Line.Content : null);

    // By bytes, because a text reader does not tell where in the file a line began.
    private IEnumerable<(long Offset, ExportLine Line)> Lines(long from)
    {
        using var file = new BufferedStream(InputFile.Open(_path)) { Position = from };
        using var line = new MemoryStream();
        bool more = true;
        for (int number = 1; more; number++)
        {
            long offset = file.Position;
            more = ReadLine(file, line);
            if (Parse(line.GetBuffer().AsSpan(0, (int)line.Length), number) is { } parsed)
            {
                yield return (offset, parsed);
            }
        }
    }

    /// <returns>False if the file ends with this line.</returns>
    private static bool ReadLine(BufferedStream file, MemoryStream line)
    {
        line.SetLength(0);
        int next = file.ReadByte();
        while (next is >= 0 and not '\n')
        {
            line.WriteByte((byte)next);
            next = file.ReadByte();
        }

        return next >= 0;
    }

    private ExportLine? Parse(ReadOnlySpan<byte> line, int number)
    {
        try
        {
            line = line.StartsWith("\uFEFF"u8) ? line[3..] : line;
            return line.Trim(" \t\r"u8).IsEmpty ? null : JsonSerializer.Deserialize<ExportLine>(line, DomainJson.Options);
        }
        catch (JsonException)
        {
            throw new BadInputException($"{_path}, line {number}", "is not a line of an exported history (one JSON object, in UTF-8)");
        }
    }
}

using System.Buffers.Binary;
using System.IO.Compression;
using Dispatch.Domain.Input;
using OsmSharp.IO.PBF;
using ProtoBuf;

namespace Dispatch.Roads.Osm;

/// <summary>
/// The blocks of an .osm.pbf, decoded on all cores. OsmSharp supplies the messages; the framing is read here because
/// its own reader is serial and cannot say where a file is damaged.
/// </summary>
/// <param name="path">What messages call it.</param>
internal sealed class PbfFile(string path, Func<Stream> open)
{
    // Both limits are the format's own.
    private const int MaxHeaderBytes = 64 * 1024;
    private const int MaxBlockBytes = 32 * 1024 * 1024;

    /// <summary>The size that its blocks state. None is decoded, so a file that is cut short is found out at once.</summary>
    public long UnpackedBytes() => DataBlobs().Sum(data => data.Blob.raw?.LongLength ?? Math.Max(0, data.Blob.raw_size));

    public List<T> Read<T>(Func<PrimitiveBlock, T> take)
    {
        try
        {
            List<T> taken = [];
            foreach (var batch in DataBlobs().Chunk(4 * Environment.ProcessorCount))
            {
                taken.AddRange(batch.AsParallel().AsOrdered()
                    .Select(data => Guarded(data.Offset, () => take(Unpack<PrimitiveBlock>(data.Blob)))));
            }

            return taken;
        }
        catch (AggregateException faults) when (faults.InnerException is BadInputException fault)
        {
            throw fault;
        }
    }

    private IEnumerable<(long Offset, Blob Blob)> DataBlobs()
    {
        using var file = open();
        RequireSignature(file);
        while (file.Position < file.Length)
        {
            long offset = file.Position;
            var (type, blob) = Guarded(offset, () => ReadFrame(file));
            if (type == "OSMData")
            {
                yield return (offset, blob);
            }
            else if (type == "OSMHeader"
                && Guarded(offset, () => Unpack<HeaderBlock>(blob)).required_features.Find(IsUnknown) is { } feature)
            {
                throw new BadInputException(path, $"needs the feature {feature}; give a plain extract of today's map");
            }
        }

        static bool IsUnknown(string feature) => feature is not ("OsmSchema-V0.6" or "DenseNodes");
    }

    private void RequireSignature(Stream file)
    {
        Span<byte> start = stackalloc byte[64];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        if (!start.StartsWith<byte>([0, 0]) || start.IndexOf("OSMHeader"u8) < 0)
        {
            string hint = start.IsEmpty ? ": it is empty"
                : start.IndexOf("<osm"u8) >= 0 || start.IndexOf("<?xml"u8) >= 0 ? ": it is XML, which `osmium cat -o map.osm.pbf` converts"
                : "";
            throw new BadInputException(path, $"is not an OpenStreetMap .osm.pbf file{hint}");
        }
    }

    private static (string Type, Blob Blob) ReadFrame(Stream file)
    {
        int headerBytes = BinaryPrimitives.ReadInt32BigEndian(ReadBytes(file, 4, 4));
        var header = Serializer.Deserialize<BlobHeader>(ReadBytes(file, headerBytes, MaxHeaderBytes));
        return (header.type, Serializer.Deserialize<Blob>(ReadBytes(file, header.datasize, MaxBlockBytes)));
    }

    private static T Unpack<T>(Blob blob)
    {
        if (blob.raw is not null)
        {
            return Serializer.Deserialize<T>(blob.raw.AsSpan());
        }

        byte[] packed = blob.zlib_data ?? throw new InvalidDataException("only zlib compression is read");
        using var zlib = new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
        var bytes = ReadBytes(zlib, blob.raw_size, MaxBlockBytes);

        // Reading to the end is what makes zlib verify its checksum.
        return zlib.ReadByte() < 0 ? Serializer.Deserialize<T>(bytes) : throw new InvalidDataException("it is longer than it says");
    }

    private static ReadOnlySpan<byte> ReadBytes(Stream stream, int count, int most)
    {
        var bytes = count > 0 && count <= most ? new byte[count] : throw new InvalidDataException($"it claims {count} bytes");
        stream.ReadExactly(bytes);
        return bytes;
    }

    private T Guarded<T>(long offset, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (EndOfStreamException)
        {
            throw new BadInputException(path, $"is cut short in the block at byte {offset}; download it again");
        }
        catch (Exception fault) when (fault is InvalidDataException or ProtoException or InvalidOperationException
            or ArgumentException or IndexOutOfRangeException or OverflowException)
        {
            throw new BadInputException(path, $"the block at byte {offset} cannot be read ({fault.Message}); download it again");
        }
    }
}

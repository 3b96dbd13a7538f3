using System.Text;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Caching;

/// <summary>
/// A map as it is stored: its roads, their points and names, and its legal turns with their times. The turns are kept and not worked
/// out again, so a later release measures a stored path as the one that planned it did. Equal maps give equal bytes.
/// </summary>
internal static class StoredMap
{
    private const int Version = 1;

    private static ReadOnlySpan<byte> Mark => "DMAP"u8;

    public static void Write(Stream stream, RoadNetwork network, TurnGraph graph)
    {
        using var writer = new BinaryWriter(new BufferedStream(stream), Encoding.UTF8, leaveOpen: true);
        writer.Write(Mark);
        writer.Write(Version);
        WriteAll(writer, network.Roads, road => WriteRoad(writer, road));
        WriteAll(writer, network.Points, point =>
        {
            writer.Write(point.Lat);
            writer.Write(point.Lon);
        });
        WriteAll(writer, network.Names, name => writer.Write(name ?? ""));
        WriteAll(writer, graph.ArcOfState, writer.Write);
        WriteAll(writer, graph.FirstTurn, writer.Write);
        WriteAll(writer, graph.Turns, turn =>
        {
            writer.Write(turn.ToState);
            writer.Write(turn.Cost);
            writer.Write(turn.Milliseconds);
            writer.Write(turn.Centimetres);
        });
    }

    public static (RoadNetwork Network, TurnGraph Graph) Read(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        if (!Mark.SequenceEqual(reader.ReadBytes(Mark.Length)))
        {
            throw new InvalidDataException("Not a stored map.");
        }

        NewerFormatException.ThrowIfAbove(reader.ReadInt32(), Version, "The stored map");
        var roads = ReadAll(reader, () => ReadRoad(reader));
        var points = ReadAll(reader, () => new Position(reader.ReadDouble(), reader.ReadDouble()));
        var names = ReadAll(reader, () => reader.ReadString() is { Length: > 0 } name ? name : null);
        int[] arcOfState = ReadAll(reader, reader.ReadInt32);
        int[] firstTurn = ReadAll(reader, reader.ReadInt32);
        var turns = ReadAll(reader, () => new Turn(reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32()));
        return (new RoadNetwork(roads, points) { Names = names }, new TurnGraph(arcOfState, firstTurn, turns));
    }

    private static void WriteRoad(BinaryWriter writer, Road road)
    {
        writer.Write(road.FromJunction);
        writer.Write(road.ToJunction);
        writer.Write(road.FirstPoint);
        writer.Write(road.LastPoint);
        writer.Write(road.Driving.ForwardKph);
        writer.Write(road.Driving.BackwardKph);
        writer.Write((byte)road.Driving.Class);
        writer.Write(road.Driving.IsLocal);
        writer.Write(road.Driving.CanStop);
    }

    private static Road ReadRoad(BinaryReader reader) => new(
        FromJunction: reader.ReadInt32(),
        ToJunction: reader.ReadInt32(),
        FirstPoint: reader.ReadInt32(),
        LastPoint: reader.ReadInt32(),
        new Driving(reader.ReadSingle(), reader.ReadSingle(), (RoadClass)reader.ReadByte(), reader.ReadBoolean(), reader.ReadBoolean()));

    private static void WriteAll<T>(BinaryWriter writer, T[] items, Action<T> write)
    {
        writer.Write(items.Length);
        Array.ForEach(items, write);
    }

    private static T[] ReadAll<T>(BinaryReader reader, Func<T> read)
    {
        var items = new T[reader.ReadInt32()];
        for (int at = 0; at < items.Length; at++)
        {
            items[at] = read();
        }

        return items;
    }
}

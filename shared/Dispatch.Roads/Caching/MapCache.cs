using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Dispatch.Domain.Networks;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Caching;

/// <summary>One map's graph and matrices, keyed by content and by this build, so that changed code never meets an old file.</summary>
internal sealed class MapCache(CacheFolder folder, byte[] mapHash)
{
    public (RoadNetwork Network, TurnGraph Graph) Graph(Func<(RoadNetwork Network, TurnGraph Graph)> build) =>
        folder.GetOrAdd(Key([]), build, (map, file) => StoredMap.Write(file, map.Network, map.Graph), StoredMap.Read);

    public Travel Matrix(Position[] places, Func<Travel> compute) => folder.GetOrAdd(
        Key(places),
        compute,
        (travel, file) =>
        {
            Write(file, travel.AllMetres);
            Write(file, travel.AllSeconds);
        },
        file => new Travel(places.Length, Read<int>(file), Read<int>(file), TravelSource.RoadMap));

    private byte[] Key(ReadOnlySpan<Position> places) =>
        SHA256.HashData([.. typeof(MapCache).Module.ModuleVersionId.ToByteArray(), .. mapHash, .. MemoryMarshal.AsBytes(places)]);

    private static void Write<T>(Stream file, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        file.Write(BitConverter.GetBytes(items.Length));
        file.Write(MemoryMarshal.AsBytes(items));
    }

    private static T[] Read<T>(Stream file)
        where T : unmanaged
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        file.ReadExactly(length);
        var items = new T[BitConverter.ToInt32(length)];
        file.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}

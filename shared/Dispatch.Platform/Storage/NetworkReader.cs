using System.Text;
using System.Text.Json;
using Dispatch.Domain.Days;
using Dispatch.Domain.Stored;
using Dispatch.Formats.Scenarios;
using Dispatch.Roads;

namespace Dispatch.Platform.Storage;

/// <summary>Networks by hash, each with its map and the history that it was given. Networks on one map share it.</summary>
internal class NetworkReader(BlobReader blobs) : IDisposable
{
    private readonly BlobCache<Scenario> _networks = new(mostBytes: 2L << 30);
    private readonly BlobCache<RoadMap> _maps = new(mostBytes: 1L << 30);

    /// <returns>A scenario with no days.</returns>
    public Task<Scenario> GetAsync(string hash, CancellationToken cancellation) =>
        _networks.GetAsync(hash, () => ReadAsync(hash), cancellation);

    public Task<RoadMap> GetMapAsync(string hash, CancellationToken cancellation) =>
        _maps.GetAsync(hash, () => ReadMapAsync(hash), cancellation);

    public void Dispose()
    {
        _networks.Dispose();
        _maps.Dispose();
        GC.SuppressFinalize(this);
    }

    private async Task<(Scenario, long)> ReadAsync(string hash)
    {
        byte[] stored = await blobs.GetAsync(hash, CancellationToken.None);
        using var bytes = new MemoryStream(stored);
        using var reader = new BinaryReader(bytes, Encoding.UTF8);
        var network = StoredNetwork.Read(bytes);
        var history = JsonSerializer.Deserialize<PastDay[]>(reader.ReadString(), StoredJson.Options)!;
        if (StoredNetwork.MapOf(stored) is { } map)
        {
            network = network with { Streets = await GetMapAsync(map, CancellationToken.None) };
        }

        return (new Scenario(network, history, []), stored.Length);
    }

    private async Task<(RoadMap, long)> ReadMapAsync(string hash)
    {
        using var bytes = new MemoryStream(await blobs.GetAsync(hash, CancellationToken.None));
        return (RoadMap.Read(bytes), bytes.Length);
    }
}

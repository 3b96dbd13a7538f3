using System.Text;
using System.Text.Json;
using Dispatch.Domain.Days;
using Dispatch.Domain.Stored;
using Dispatch.Formats.Scenarios;

namespace Dispatch.Platform.Storage;

/// <summary>Keeps networks for good, in the form that <see cref="NetworkReader"/> reads.</summary>
internal sealed class NetworkStore(BlobStore blobs) : NetworkReader(blobs)
{
    public static byte[] BytesOf(Scenario setup)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        StoredNetwork.Write(bytes, setup.Network);
        writer.Write(JsonSerializer.Serialize(setup.History, StoredJson.Options));
        return bytes.ToArray();
    }
}

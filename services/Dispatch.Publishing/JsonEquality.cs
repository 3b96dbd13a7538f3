using System.Text.Json;
using Dispatch.Domain;

namespace Dispatch.Publishing;

internal static class JsonEquality
{
    /// <summary>Compares by content. A record's own equality compares its lists by reference.</summary>
    public static bool AreSame<T>(T one, T other) =>
        JsonSerializer.Serialize(one, DomainJson.Options) == JsonSerializer.Serialize(other, DomainJson.Options);
}

using System.Net.Sockets;
using System.Security.Authentication;
using System.Text.RegularExpressions;
using Dispatch.Domain.Input;
using Dispatch.Platform.Storage;
using Npgsql;

namespace Dispatch.Platform.Telemetry;

/// <summary>What may be written where operators read. Everything is left out unless it is known to hold no route and no amount.</summary>
internal static partial class Redaction
{
    private const string Template = "{OriginalFormat}";

    private static readonly HashSet<string> LibraryFields = new(StringComparer.OrdinalIgnoreCase)
    {
        "Address", "InputAddress", "DestinationAddress", "Host", "HostAddress", "Method", "StatusCode", "ElapsedMilliseconds", "Duration",
        "EndpointName", "MessageId", "MessageType", "ConsumerType", "ShardName", "ShardIdentity", "HealthCheckName", "HealthStatus",
        "ClusterId", "DestinationId", "NewHealth", "OldHealth", "Mark", "Target", "Age",
    };

    /// <summary>
    /// The kinds of a failure and of its causes. A message can quote any value, so only those about connections and formats are kept.
    /// </summary>
    public static string Describe(Exception failure)
    {
        string own = failure switch
        {
            _ when FullDisk.IsSaidBy(failure) => $"{failure.GetType().Name}: the disk is full",
            PostgresException database => $"PostgreSQL error {database.SqlState}",
            NpgsqlException or SocketException or AuthenticationException or BlobMissingException or NewerFormatException =>
                $"{failure.GetType().Name}: {failure.Message}",
            _ => failure.GetType().Name,
        };
        return failure.InnerException is { } cause ? $"{own} < {Describe(cause)}" : own;
    }

    /// <summary>A log entry's text and fields. A library's entry keeps only known fields: others hold paths and SQL parameters.</summary>
    public static (string Text, Dictionary<string, string> Fields) Entry(string category, object? state)
    {
        var all = state as IEnumerable<KeyValuePair<string, object?>> ?? [];

        // Marten logs under the name of the service's store.
        bool ours = category.StartsWith("Dispatch.", StringComparison.Ordinal) && !category.EndsWith("Store", StringComparison.Ordinal);
        var fields = all.Where(field => field.Key != Template && (ours || LibraryFields.Contains(field.Key))).DistinctBy(field => field.Key)
            .ToDictionary(field => field.Key, field => $"{field.Value}", StringComparer.OrdinalIgnoreCase);
        string template = all.FirstOrDefault(field => field.Key == Template).Value as string ?? "(text withheld)";
        return (Hole().Replace(template, hole => fields.GetValueOrDefault(hole.Groups[1].Value, hole.Value)), fields);
    }

    [GeneratedRegex(@"\{(\w+)[^{}]*\}")]
    private static partial Regex Hole();
}

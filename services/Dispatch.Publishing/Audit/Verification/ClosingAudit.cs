using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;

namespace Dispatch.Publishing.Audit.Verification;

/// <summary>
/// Holds each closing as Publishing received it against the one that Intake recorded. No chain covers the broker between them, where a
/// demand, an editor or a van's day off could go missing.
/// </summary>
internal sealed class ClosingAudit
{
    private static readonly string[] Fields = ["date", "network", "demands", "editors", "limitsNeedApproval"];

    // Either may come first, because the two services' clocks may differ.
    private readonly Dictionary<int, Copy> _unmatched = [];

    // By date, the vans as a dispatcher last set them.
    private readonly Dictionary<string, byte[]> _fleets = [];

    /// <summary>The closings that Publishing received up to this version of its stream, and that Intake never recorded.</summary>
    public IEnumerable<AuditFinding> NeverClosed(long upTo)
    {
        foreach (var (closing, copy) in _unmatched)
        {
            if (copy.Header.Service == ServiceNames.Publishing && copy.Header.Version <= upTo)
            {
                yield return AuditFinding.Of(copy.Header, $"Intake has no closing {closing}.");
            }
        }
    }

    /// <returns>What is wrong with the event.</returns>
    public IEnumerable<string> Add(ChainedEvent stored)
    {
        if (stored is { Type: "day-fleet-set", Payload: { } set })
        {
            _fleets[DateOf(set)] = VehiclesOf(set);
        }

        if (stored is not { Type: "day-closed" or "day-received", Payload: { } payload })
        {
            return [];
        }

        int closing = payload.GetProperty("closing").GetInt32();
        byte[] vehicles = VehiclesOf(payload);
        bool hasOtherVans = stored.Type == "day-closed" && !vehicles.SequenceEqual(_fleets.GetValueOrDefault(DateOf(payload), []));
        string[] faults = hasOtherVans ? [$"closing {closing} does not have the vans that were set for its date."] : [];
        var parts = Fields.Select(field => payload.TryGetProperty(field, out var part) ? CanonicalJson.Of(part) : []);
        string contentHash = BlobStore.HashOf([.. parts.SelectMany(part => part), .. vehicles]);
        if (!_unmatched.Remove(closing, out var other))
        {
            _unmatched[closing] = new Copy(stored with { Payload = null }, contentHash);
            return faults;
        }

        return other.ContentHash == contentHash
            ? faults
            : [.. faults, $"closing {closing} is not the same in Intake's stream and in Publishing's."];
    }

    private static string DateOf(JsonElement payload) => payload.GetProperty("date").ToString();

    private static byte[] VehiclesOf(JsonElement payload) =>
        payload.TryGetProperty("vehicles", out var list) && list.ValueKind == JsonValueKind.Array && list.GetArrayLength() > 0
            ? [.. CanonicalJson.Of(list)]
            : [];

    private sealed record Copy(ChainedEvent Header, string ContentHash);
}

using Dispatch.Api.Audit;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;

namespace Dispatch.Publishing.Audit.Verification;

/// <summary>
/// Holds each closing as Publishing received it against the one that Intake recorded. No chain covers the broker between them, where a
/// demand or an editor could go missing.
/// </summary>
internal sealed class ClosingAudit
{
    private static readonly string[] Fields = ["date", "network", "demands", "editors"];

    // Either may come first, because the two services' clocks may differ.
    private readonly Dictionary<int, Copy> _unmatched = [];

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
        if (stored is not { Type: "day-closed" or "day-received", Payload: { } payload })
        {
            return [];
        }

        int closing = payload.GetProperty("closing").GetInt32();
        string contentHash = BlobStore.HashOf([.. Fields.SelectMany(field => CanonicalJson.Of(payload.GetProperty(field)))]);
        if (!_unmatched.Remove(closing, out var other))
        {
            _unmatched[closing] = new Copy(stored with { Payload = null }, contentHash);
            return [];
        }

        return other.ContentHash == contentHash ? [] : [$"closing {closing} is not the same in Intake's stream and in Publishing's."];
    }

    private sealed record Copy(ChainedEvent Header, string ContentHash);
}

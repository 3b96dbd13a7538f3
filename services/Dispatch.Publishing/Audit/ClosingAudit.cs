using Dispatch.Platform;

namespace Dispatch.Publishing;

/// <summary>
/// Holds each closing as Publishing received it against the one that Intake recorded. No chain covers the broker between them, where a
/// demand or an editor could go missing.
/// </summary>
internal sealed class ClosingAudit
{
    private static readonly string[] Fields = ["date", "network", "demands", "editors"];

    // Either may come first, because the two services' clocks may differ.
    private readonly Dictionary<int, (string Content, long Version, bool Received)> _unmatched = [];

    /// <summary>The closings that Publishing received up to this version of its stream, and that Intake never recorded.</summary>
    public IEnumerable<string> Unfounded(long upTo) => _unmatched.Where(each => each.Value.Received && each.Value.Version <= upTo)
        .Select(each => $"{ServiceNames.Publishing} event {each.Value.Version} (day-received): Intake has no closing {each.Key}.");

    /// <returns>What is wrong with the event.</returns>
    public IEnumerable<string> Add(ChainedEvent stored)
    {
        if (stored is not { Type: "day-closed" or "day-received", Payload: { } payload })
        {
            return [];
        }

        int closing = payload.GetProperty("closing").GetInt32();
        string content = BlobStore.HashOf([.. Fields.SelectMany(field => CanonicalJson.Of(payload.GetProperty(field)))]);
        var seen = (content, stored.Version, stored.Service == ServiceNames.Publishing);
        return _unmatched.TryAdd(closing, seen) || (_unmatched.Remove(closing, out var other) && other.Content == content)
            ? []
            : [$"{stored.Place()}: closing {closing} is not the same in Intake's stream and in Publishing's."];
    }
}

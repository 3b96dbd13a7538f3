using Dispatch.Api.Audit;
using Dispatch.Platform.Events;
using NodaTime;

namespace Dispatch.Publishing.Audit.Verification;

/// <summary>
/// Holds a history against heads that were signed earlier. A chain that was cut or rewritten verifies by itself, but not here.
/// </summary>
internal sealed class HeadAudit(IEnumerable<SignedHead> signed)
{
    private readonly List<(StreamHead Head, Instant SignedAt)> _unmet =
        [.. signed.SelectMany(signing => signing.Heads.Select(head => (head, signing.At)))];

    public IEnumerable<AuditFinding> Findings => _unmet.Select(missing => new AuditFinding(
        $"{missing.Head.Service}: event {missing.Head.Version} is not the one that was signed at {missing.SignedAt}. "
        + "The chain was cut or rewritten."));

    public void Add(StreamHead reached) => _unmet.RemoveAll(awaited => awaited.Head == reached);
}

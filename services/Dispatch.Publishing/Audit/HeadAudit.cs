using Dispatch.Platform;

namespace Dispatch.Publishing;

/// <summary>
/// Holds a history against heads that were signed earlier. A chain that was cut or rewritten verifies by itself, but not here.
/// </summary>
internal sealed class HeadAudit(IEnumerable<SignedHead> signed)
{
    private readonly List<(SignedHead Of, StreamHead Head)> _unmet = [.. signed.SelectMany(of => of.Heads.Select(head => (of, head)))];

    public IEnumerable<string> Faults => _unmet.Select(missing =>
        $"{missing.Head.Service}: event {missing.Head.Version} is not the one that was signed at {missing.Of.At}. "
        + "The chain was cut or rewritten.");

    public void Add(ChainedEvent stored) => _unmet.RemoveAll(awaited => awaited.Head == StreamHead.Of(stored));
}

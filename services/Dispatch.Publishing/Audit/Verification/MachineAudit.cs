using Dispatch.Api.Audit;
using Dispatch.Platform.Events;

namespace Dispatch.Publishing.Audit.Verification;

/// <summary>
/// Checks the chain of the cash machines' stream, and no more, since no rule of a plan rests on its events. They are in no day's story,
/// so a finding points at none.
/// </summary>
internal sealed class MachineAudit
{
    private readonly Chain _chain = new();
    private readonly List<AuditFinding> _findings = [];

    public IReadOnlyList<AuditFinding> Findings => _findings;

    /// <summary>Null while the stream is empty.</summary>
    public StreamHead? Head => _chain.Head is { } last ? MachineStream.HeadAt(last) : null;

    public static AuditFinding Named(AuditFinding finding) => new($"cash machines, {finding.Text}");

    public void Add(ChainedEvent stored) => _findings.AddRange(_chain.Add(stored).Select(cause => Named(AuditFinding.Of(stored, cause))));
}

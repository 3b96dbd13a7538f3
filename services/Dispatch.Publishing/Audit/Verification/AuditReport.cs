using Dispatch.Api.Audit;

namespace Dispatch.Publishing.Audit.Verification;

/// <summary>What <see cref="HistoryAudit"/> found in one vault's history.</summary>
/// <param name="Heads">The last event of each stream. Its hash vouches for all before it.</param>
/// <param name="DaysChecked">Published plans that were checked again against the history before them.</param>
/// <param name="DrawsSealed">Commitments whose secrets are not revealed yet, and whose draws cannot be recomputed until then.</param>
/// <param name="Abandoned">One line for each commitment that did not lead to a published plan.</param>
/// <param name="WithheldFrom">In an export, the first withheld event. From there on the chain is checked, and the rules are not.</param>
internal sealed record AuditReport(
    IReadOnlyList<ChainedEvent> Heads, int DaysChecked, int DrawsRecomputed, int DrawsSealed, IReadOnlyList<string> Abandoned,
    IReadOnlyList<AuditFinding> Findings, string? WithheldFrom)
{
    /// <summary>Null for a vault that has recorded nothing of cash machines.</summary>
    public StreamHead? MachineHead { get; init; }

    /// <summary>What a signature covers.</summary>
    public IReadOnlyList<StreamHead> AllHeads => [.. Heads.Select(last => last.AsHead()).Append(MachineHead).OfType<StreamHead>()];

    public IReadOnlyList<string> Faults => [.. Findings.Select(finding => finding.Text)];

    public AuditReport With(IEnumerable<AuditFinding> more) => this with { Findings = [.. Findings, .. more] };
}

/// <param name="Service">With <paramref name="Version"/>, the event that is at fault; null if no one event is.</param>
internal sealed record AuditFinding(string Text, string? Service = null, long Version = 0)
{
    public static AuditFinding Of(ChainedEvent stored, string cause) => new($"{stored.Place()}: {cause}", stored.Service, stored.Version);
}

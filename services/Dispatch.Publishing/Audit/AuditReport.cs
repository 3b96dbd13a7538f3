using Dispatch.Platform;

namespace Dispatch.Publishing;

/// <summary>What <see cref="HistoryAudit"/> found in one vault's history.</summary>
/// <param name="Heads">The last event of each stream. Its hash vouches for all before it.</param>
/// <param name="DaysChecked">Published plans that were checked again against the history before them.</param>
/// <param name="DrawsSealed">Commitments whose secrets are not revealed yet, and whose draws cannot be recomputed until then.</param>
/// <param name="Abandoned">One line for each commitment that did not lead to a published plan.</param>
internal sealed record AuditReport(
    IReadOnlyList<ChainedEvent> Heads, int DaysChecked, int DrawsRecomputed, int DrawsSealed,
    IReadOnlyList<string> Abandoned, IReadOnlyList<string> Faults)
{
    /// <summary>In an export, the first event that is withheld. From there on the chain is checked, and the rules are not.</summary>
    public string? WithheldFrom { get; init; }
}

namespace Dispatch.Domain.Plans;

internal enum SecurityRule
{
    LinkRepeat,
    VisitGap,
    FirstLegs,
    KerbWait,
}

/// <summary>One link, visit or leg that breaks a rule. For the visit gap, the visit is the one at <see cref="To"/>.</summary>
internal sealed record Waiver(SecurityRule Rule)
{
    /// <summary>A repeated link counts as a miss of one minute.</summary>
    internal const int RepeatedLinkMissSeconds = 60;

    public string? Vehicle { get; init; }

    public string? From { get; init; }

    public string? To { get; init; }

    public double MissMinutes { get; init; }

    /// <summary>A waiver excuses the miss that was approved, and no greater one.</summary>
    public bool IsCoveredBy(IEnumerable<Waiver> approved) => MissMinutes <= MinutesWaivedBy(approved);

    /// <summary>Null if there is no such waiver among them. A visit is the same whichever way the van comes.</summary>
    public double? MinutesWaivedBy(IEnumerable<Waiver> approved) => approved
        .Where(waiver => waiver.Rule == Rule && waiver.To == To && (Rule == SecurityRule.VisitGap || waiver.From == From))
        .Max(waiver => (double?)waiver.MissMinutes);
}

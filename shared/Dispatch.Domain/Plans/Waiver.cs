namespace Dispatch.Domain;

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
}

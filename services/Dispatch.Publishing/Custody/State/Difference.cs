using Dispatch.Api.Custody;

namespace Dispatch.Publishing.Custody.State;

/// <summary>Two figures of one handover that should agree, or their seals.</summary>
internal sealed record Difference(DiscrepancyKind Kind, Figure ExpectedAs, decimal Expected, Figure StatedAs, decimal Stated)
{
    /// <summary>The gap between the figures or, if they agree, the worth of the missing bags.</summary>
    public decimal Amount { get; init; } = Math.Abs(Stated - Expected);

    public string? Site { get; init; }

    public int? Visit { get; init; }

    /// <summary>Null for a handover at a site, which stays the same whichever van comes.</summary>
    public string? Vehicle { get; init; }

    public int? Trip { get; init; }

    public IReadOnlyList<string> MissingSeals { get; init; } = [];

    public IReadOnlyList<string> UnexpectedSeals { get; init; } = [];

    public string? Dispute { get; init; }

    public IEnumerable<string> Seals() => MissingSeals.Concat(UnexpectedSeals);

    public bool IsReal() => Expected != Stated || Seals().Any() || Dispute is not null;

    public bool IsAtPlaceOf(Difference other) => (Site, Visit, Vehicle, Trip) == (other.Site, other.Visit, other.Vehicle, other.Trip);

    public decimal Lower() => Math.Min(Expected, Stated);

    public decimal Higher() => Math.Max(Expected, Stated);

    public bool IsSameAs(Difference other) => HasFiguresOf(other) && (ExpectedAs, StatedAs) == (other.ExpectedAs, other.StatedAs);

    /// <summary>Whoever gave them.</summary>
    public bool HasFiguresOf(Difference other) =>
        IsAtPlaceOf(other)
        && (Kind, Expected, Stated) == (other.Kind, other.Expected, other.Stated)
        && (Amount, Dispute) == (other.Amount, other.Dispute)
        && MissingSeals.SequenceEqual(other.MissingSeals)
        && UnexpectedSeals.SequenceEqual(other.UnexpectedSeals);

    public Difference WithSeals(IEnumerable<string> missing, IEnumerable<string> unexpected, SealBook seals)
    {
        string[] gone = [.. missing];
        return this with { MissingSeals = gone, UnexpectedSeals = [.. unexpected], Amount = Amount > 0 ? Amount : seals.Worth(gone) };
    }
}

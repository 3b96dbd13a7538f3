using NodaTime;

namespace Dispatch.Api.Custody;

/// <summary>A case. It names a site or a vehicle, and never both.</summary>
/// <param name="Amount">The size of the difference, or the worth of the missing bags, when the case was opened.</param>
/// <param name="Stands">The difference is still there. A correction can end that, and leaves the case open.</param>
internal sealed record Discrepancy(
    string Id, LocalDate Date, DiscrepancyKind Kind, decimal Amount, bool Open, bool Stands, NamedFigure Expected, NamedFigure Stated)
{
    /// <summary>A manager gets it once the vault has closed.</summary>
    public Instant? OpenedAt { get; init; }

    public string? Site { get; init; }

    public string? Vehicle { get; init; }

    public int? Trip { get; init; }

    public IReadOnlyList<string> MissingSeals { get; init; } = [];

    public IReadOnlyList<string> UnexpectedSeals { get; init; } = [];

    /// <summary>What the branch objects to, in its own words.</summary>
    public string? Dispute { get; init; }

    /// <summary>All that was said of the handover, the earliest first. A manager gets it once the vault has closed.</summary>
    public IReadOnlyList<Statement> Statements { get; init; } = [];

    /// <summary>How many statements there are, for a resolution's <c>seen</c>.</summary>
    public int Revision { get; init; }

    /// <summary>The caller was a party to it, and so cannot resolve it.</summary>
    public bool IsOwn { get; init; }

    public Resolution? Resolution { get; init; }
}

internal sealed record NamedFigure(Figure Figure, decimal Amount);

internal sealed record Resolution(string Reason, string By, Instant At);

/// <param name="Seen">The case's <c>revision</c> as it was read. The resolution is refused if more has been said since.</param>
internal sealed record ResolutionBody(string Reason, int? Seen = null);

/// <summary>What one party said of one handover.</summary>
/// <param name="By">Null, as <paramref name="At"/> is, for a report that release 1.0 stored.</param>
/// <param name="Corrected">Another statement stands in its place.</param>
internal sealed record Statement(IReadOnlyList<NamedFigure> Figures, IReadOnlyList<string> Seals, string? By, Instant? At, bool Corrected)
{
    /// <summary>Null at the vault.</summary>
    public string? Site { get; init; }

    /// <summary>Null where the party spoke for itself, on its own page or phone.</summary>
    public StatementMeans? Means { get; init; }

    /// <summary>A branch's dispute, or why a stop failed.</summary>
    public string? Note { get; init; }
}

/// <summary>The handover at which the figures part.</summary>
internal enum DiscrepancyKind
{
    Packing,
    Loading,
    Delivery,
    Collection,
    Return,
    Dispute,
}

internal enum Figure
{
    Ordered,
    Packed,

    /// <summary>By the teller.</summary>
    HandedToCrew,

    /// <summary>By the crew.</summary>
    Loaded,
    Delivered,
    Received,
    Collected,
    HandedOver,

    /// <summary>What was loaded, less what was delivered, and with what was collected.</summary>
    DueBack,
    Returned,
    Counted,
}

internal enum StatementMeans
{
    /// <summary>The branch gave the crew its one-time code.</summary>
    Code,

    /// <summary>Someone at the site signed on the crew's phone.</summary>
    Signature,

    /// <summary>A dispatcher keyed it in from the crew's paper sheet.</summary>
    Paper,
}

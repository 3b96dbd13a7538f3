using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Api.Demands;

/// <summary>Whether a day takes demands, and if not, why.</summary>
internal enum IntakeStatus
{
    /// <summary>Until its cut-off.</summary>
    Open,

    /// <summary>Open again, past its cut-off too, until a dispatcher closes it.</summary>
    Reopened,

    /// <summary>Not closed, since nobody posted. A dispatcher can still close it.</summary>
    PastCutOff,

    /// <summary>Never closed itself: the close of a later day shut it.</summary>
    Shut,
    Closed,
}

/// <param name="Closed">It takes no demands.</param>
/// <param name="Posted">Sites that have posted, or withdrawn: someone has thought of them.</param>
/// <param name="Missing">Sites that are open and have no post, standing demand or leftover for the day, but for cash machines.</param>
internal sealed record Postings(
    Instant CutOff, bool Closed, IReadOnlyList<string> Posted, IReadOnlyList<string> Missing, IReadOnlyList<string> Standing,
    IReadOnlyList<string> CarriedOver)
{
    public IntakeStatus Status { get; init; }

    /// <summary>Its cut-off will close it. Leftovers alone do not bring that about.</summary>
    public bool ClosesAtCutOff { get; init; }

    /// <summary>The vault's last closed day. No earlier one takes demands, unless it is open again.</summary>
    public LocalDate? LastClosed { get; init; }

    /// <summary>The working days that still take demands, and that closing this one would shut.</summary>
    public ShutDays? Shuts { get; init; }

    /// <summary>By site, where its demand comes from. Sites with no demand are left out.</summary>
    public IReadOnlyDictionary<string, DemandSource> Sources { get; init; } = new Dictionary<string, DemandSource>();

    public IReadOnlyList<LeftoverView> Leftovers { get; init; } = [];

    /// <summary>What a dispatcher should look at before the day is closed.</summary>
    public IReadOnlyList<Reason> Warnings { get; init; } = [];
}

internal sealed record ShutDays(LocalDate First, LocalDate Last, int WorkingDays);

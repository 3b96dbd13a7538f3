using Dispatch.Domain.Time;
using Dispatch.Publishing.Custody.State;

namespace Dispatch.Publishing.Operations.State;

internal enum ReportKind
{
    Departure,
    Stop,
    Return,
}

/// <summary>What a crew says of its departure, of one stop, or of its return.</summary>
/// <param name="Time">Only a failed stop may lack one.</param>
/// <param name="Revision">The phone's own count of its corrections. The highest stands, in whatever order they arrive.</param>
internal sealed record CrewReport(ReportKind Kind, ClockTime? Time, int Revision)
{
    public string? Site { get; init; }

    public decimal? Loaded { get; init; }

    public decimal? Delivered { get; init; }

    public decimal? Collected { get; init; }

    public decimal? Returned { get; init; }

    public IReadOnlyList<string>? Seals { get; init; }

    public string? ReceivedBy { get; init; }

    public string? Failed { get; init; }

    /// <summary>Those of the bags that a site handed over.</summary>
    public IReadOnlyList<string>? CollectedSeals { get; init; }

    /// <summary>Null in a report that release 1.0 stored.</summary>
    public Stamp? Stamp { get; init; }

    /// <summary>True if a dispatcher keyed it in from the crew's paper sheet.</summary>
    public bool? Paper { get; init; }

    /// <summary>Whether it says the same, whoever sent it.</summary>
    public bool Repeats(CrewReport other) =>
        Figures() == other.Figures()
        && (Seals ?? []).SequenceEqual(other.Seals ?? [])
        && (CollectedSeals ?? []).SequenceEqual(other.CollectedSeals ?? []);

    private CrewReport Figures() => this with { Seals = null, CollectedSeals = null, Stamp = null, Paper = null };
}

using Dispatch.Domain.Time;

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

    public bool Repeats(CrewReport other) =>
        this with { Seals = null } == other with { Seals = null } && (Seals ?? []).SequenceEqual(other.Seals ?? []);
}

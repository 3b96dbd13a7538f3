using Dispatch.Domain;

namespace Dispatch.Publishing;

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

/// <summary>Loaded − delivered + collected is what the van should bring back.</summary>
/// <param name="Difference">Returned less expected, so a shortfall is negative.</param>
/// <param name="UnreportedStops">They count as nothing delivered and nothing collected.</param>
internal sealed record CashCount(
    decimal Loaded, decimal Delivered, decimal Collected, decimal Expected, decimal? Returned, decimal? Difference, int UnreportedStops);

internal enum IncidentKind
{
    DemandCancelled,
    VanOutOfService,
    LinkClosed,
}

/// <param name="Site">Whose demand is cancelled.</param>
/// <param name="From">With <paramref name="To"/>, the link that is closed, in this direction.</param>
internal sealed record Incident(
    IncidentKind Kind, string Reason, string? Site = null, string? Vehicle = null, string? From = null, string? To = null);

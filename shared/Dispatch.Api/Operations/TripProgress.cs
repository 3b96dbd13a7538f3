using Dispatch.Api.Custody;
using Dispatch.Domain.Time;

namespace Dispatch.Api.Operations;

/// <param name="Version">The day's version in which the trip last changed.</param>
/// <param name="Stops">In the order in which they were made.</param>
internal sealed record TripProgress(
    string Vehicle, int Trip, int Version, TripState State, bool Acknowledged, IReadOnlyList<string> Crew, ClockTime Depart,
    ClockTime? Departed,
    ClockTime Return, ClockTime? Returned, int LateMinutes, IReadOnlyList<StopProgress> Stops, CashCount Cash)
{
    /// <summary>All that the teller, the crew and the branches have said of its cash, the earliest first.</summary>
    public IReadOnlyList<Statement> Statements { get; init; } = [];

    /// <summary>For the <c>If-Match</c> of a request that names its crew.</summary>
    public string CrewVersion { get; init; } = "";
}

internal enum TripState
{
    Planned,
    Acknowledged,
    OnTheRoad,
    Returned,
    OutOfService,
}

/// <param name="Planned">Null for a stop that was made though a later version dropped it.</param>
internal sealed record StopProgress(
    string Site, ClockTime? Planned, decimal Deliver, decimal Collect, bool Pinned, StopState State, ClockTime? Start, decimal? Delivered,
    decimal? Collected, IReadOnlyList<string>? Seals, string? ReceivedBy, string? Failed, int? BreakMinutes = null);

internal enum StopState
{
    Planned,
    Done,
    Failed,
}

/// <summary>Loaded − delivered + collected is what the van should bring back.</summary>
/// <param name="Difference">Returned less expected, so a shortfall is negative.</param>
/// <param name="UnreportedStops">They count as nothing delivered and nothing collected.</param>
internal sealed record CashCount(
    decimal Loaded, decimal Delivered, decimal Collected, decimal Expected, decimal? Returned, decimal? Difference, int UnreportedStops);

using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Api.Operations;

/// <summary>When a branch should expect its van, and nothing of which van or from where.</summary>
/// <param name="From">With <paramref name="To"/>, the window of the last visit that the plan has, whatever became of it.</param>
internal sealed record Arrival(LocalDate Date, string Site, ArrivalStatus Status, ClockTime? From = null, ClockTime? To = null)
{
    /// <summary>The earliest first.</summary>
    public IReadOnlyList<SiteVisitView> Visits { get; init; } = [];

    /// <summary>True if the day is cancelled, before its publication or after.</summary>
    public bool? DayCancelled { get; init; }
}

/// <param name="Delivered">With <paramref name="Collected"/>, what the crew reported; null unless it is served.</param>
internal sealed record SiteVisitView(
    ClockTime From, ClockTime To, VisitOutcome Outcome, decimal? Delivered = null, decimal? Collected = null);

internal enum VisitOutcome
{
    Expected,
    Served,
    Failed,
    Cancelled,
}

internal enum ArrivalStatus
{
    NotPublished,
    Expected,
    NotVisited,
}

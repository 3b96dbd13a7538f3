using Dispatch.Api.Plans;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Time;

namespace Dispatch.Api.Operations;

/// <summary>A dispatcher's move of one stop. What is left out stays as it is, or is chosen for the best.</summary>
/// <param name="Vehicle">The van that is to make the stop.</param>
/// <param name="Position">Its place among that trip's stops, from 1.</param>
/// <param name="Start">Its time. Giving one pins the stop.</param>
/// <param name="Pinned">Whether later changes must leave it on its van, at its time.</param>
/// <param name="Version">The plan that was looked at.</param>
internal sealed record Move(
    string Site, string? Vehicle = null, int? Trip = null, int? Position = null, ClockTime? Start = null, bool? Pinned = null,
    string? Reason = null, int? Version = null);

/// <param name="Routes">Those that the move changes. One with no stops stays at home.</param>
/// <param name="Version">The version that now awaits approval.</param>
internal sealed record MoveEffect(
    bool Possible, IReadOnlyList<string> Faults, PlanFigures Before, IReadOnlyList<Route> Routes, PlanFigures? After = null,
    int? Version = null)
{
    /// <summary>The faults, with their codes.</summary>
    public IReadOnlyList<Reason> Reasons { get; init; } = [];
}

using Dispatch.Domain;
using NodaTime;

namespace Dispatch.Api;

/// <summary>When a branch should expect its van, and nothing of which van or from where.</summary>
internal sealed record Arrival(LocalDate Date, string Site, ArrivalStatus Status, ClockTime? From = null, ClockTime? To = null);

internal enum ArrivalStatus
{
    NotPublished,
    Expected,
    NotVisited,
}

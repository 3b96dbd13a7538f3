using Dispatch.Domain.Orders;
using Dispatch.Domain.Time;

namespace Dispatch.Api.Demands;

/// <summary>What an order may have besides its amounts. With lines, the amounts may be left out.</summary>
internal abstract record OrderDetails
{
    public IReadOnlyList<OrderLine>? Lines { get; init; }

    public string? Reference { get; init; }

    public string? Note { get; init; }

    public ClockTime? From { get; init; }

    public ClockTime? Until { get; init; }

    public ClockTime? ReadyAt { get; init; }
}

internal sealed record DemandBody(decimal Deliver = 0, decimal Collect = 0, int Priority = 0) : OrderDetails;

/// <param name="Weekdays">Every day if there are none.</param>
internal sealed record StandingDemandBody(
    decimal Deliver = 0, decimal Collect = 0, int Priority = 0, IReadOnlyList<DayOfWeek>? Weekdays = null) : OrderDetails;

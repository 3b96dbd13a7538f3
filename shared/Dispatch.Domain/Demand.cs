using System.Text.Json.Serialization;
using Dispatch.Domain.Orders;
using Dispatch.Domain.Time;

namespace Dispatch.Domain;

/// <summary>The cash that one site wants brought and taken away on one day. A higher priority is served first.</summary>
public sealed record Demand(string Site, decimal Deliver, decimal Collect, int Priority = 0)
{
    /// <summary>An appointment: service starts no sooner.</summary>
    [JsonInclude]
    internal ClockTime? From { get; init; }

    /// <summary>An appointment: service starts no later.</summary>
    [JsonInclude]
    internal ClockTime? Until { get; init; }

    /// <summary>Its cash is packed then, so its trip leaves no sooner.</summary>
    [JsonInclude]
    internal ClockTime? ReadyAt { get; init; }

    /// <summary>By currency and denomination; null if it is only its two amounts. Those are their sums, in the vault's currency.</summary>
    [JsonInclude]
    internal IReadOnlyList<OrderLine>? Lines { get; init => field = value is null or [] ? null : new OrderLines(value); }

    /// <summary>The bank's own name for the order.</summary>
    [JsonInclude]
    internal string? Reference { get; init; }

    [JsonInclude]
    internal string? Note { get; init; }

    /// <summary>All that the planner is told.</summary>
    internal Demand ForPlanning() => this with { Lines = null, Reference = null, Note = null };
}

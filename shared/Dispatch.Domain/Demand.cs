using System.Text.Json.Serialization;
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
}

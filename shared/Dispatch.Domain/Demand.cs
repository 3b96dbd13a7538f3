namespace Dispatch.Domain;

/// <summary>The cash that one site wants brought and taken away on one day. A higher priority is served first.</summary>
public sealed record Demand(string Site, decimal Deliver, decimal Collect, int Priority = 0);

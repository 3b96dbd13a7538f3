namespace Dispatch.Api.Operations;

/// <param name="Site">Whose demand is cancelled.</param>
/// <param name="From">With <paramref name="To"/>, the link that is closed, in this direction.</param>
internal sealed record Incident(
    IncidentKind Kind, string Reason, string? Site = null, string? Vehicle = null, string? From = null, string? To = null);

internal enum IncidentKind
{
    DemandCancelled,
    VanOutOfService,
    LinkClosed,
}

using Dispatch.Domain.Reasons;

namespace Dispatch.Api.Plans;

/// <summary>Something that waited for an approver on a published day, and never came into force.</summary>
/// <param name="Reason">With <paramref name="By"/>, why it was asked for.</param>
/// <param name="Why">The approver's own words, or why it lapsed, which also has a <paramref name="Code"/>.</param>
/// <param name="RejectedBy">Null if it lapsed or was overtaken.</param>
internal sealed record SetAsideView(
    int Version, RequestKind Kind, string Reason, string By, IReadOnlyList<string> Vehicles, string Why, string? RejectedBy,
    string? Code = null, ReasonArgs? Args = null);

internal enum RequestKind
{
    Replan,
    Override,
    Reopening,
}

using Dispatch.Api.Demands;

namespace Dispatch.Api.Operations;

/// <summary>With neither of the last two, it corrects the site's latest emergency until that one's stop is reported.</summary>
/// <param name="Additional">It adds to the site's emergencies, and corrects none.</param>
/// <param name="Corrects">The <c>number</c> of the emergency that it corrects.</param>
internal sealed record EmergencyBody(
    decimal Deliver = 0, decimal Collect = 0, int Priority = 0, string? Reason = null, bool Additional = false, int? Corrects = null)
    : OrderDetails;

internal enum EmergencyState
{
    Planned,
    AwaitingApproval,
    Unserved,
    Served,
    Failed,

    /// <summary>A later one has taken its place.</summary>
    Corrected,
    Cancelled,
}

/// <param name="Number">Counts the site's emergencies of the day from 1, corrected ones too.</param>
/// <param name="Reason">With <paramref name="By"/>, null if release 1.0 stored it.</param>
internal sealed record EmergencyView(
    string Site, int Number, decimal Deliver, decimal Collect, int Priority, EmergencyState State, string? Reason, string? By)
{
    /// <summary>It can still be corrected.</summary>
    public bool IsOpen() => State is EmergencyState.Planned or EmergencyState.AwaitingApproval or EmergencyState.Unserved;
}

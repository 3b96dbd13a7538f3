namespace Dispatch.Api.Plans;

internal enum DayStatus
{
    /// <summary>Not closed yet, or reopened.</summary>
    Open,

    /// <summary>Closed, behind an earlier day.</summary>
    Waiting,
    Planning,
    AwaitingApproval,

    /// <summary>Open again for changes.</summary>
    Rejected,

    /// <summary>The checker refused every lottery. A dispatcher can plan it again or cancel it.</summary>
    Failed,
    Published,
    Cancelled,
}

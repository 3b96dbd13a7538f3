using System.Runtime.CompilerServices;

namespace Dispatch.Routing.Regions;

/// <summary>
/// Carries the limit on waiting along a route. Only the first and last possible start are carried, not the gaps between them, so the
/// judge has the last word. Where a removal has left too long a wait, the carrying starts afresh.
/// </summary>
internal static class WaitLimit
{
    /// <summary>A stop's <see cref="LegArrays.LeaveBy"/>. The first three are ends of its service.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float LeaveBy(float carried, float earliest, float atClose, float maxWait) =>
        (carried < earliest ? atClose : carried) + maxWait;

    /// <summary>The <see cref="LegArrays.ArriveFrom"/> of the leg to a stop. The first three are starts of its service.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float ArriveFrom(float carried, float latest, float atOpen, float maxWait) =>
        (carried > latest ? atOpen : carried) - maxWait;

    /// <summary>What the scan is given: on a leg whose wait is already too long, any insertion may pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Offered(float arriveFrom, float arriveBy, float maxWait) =>
        arriveBy < arriveFrom + maxWait ? -RegionNode.Never : arriveFrom;
}

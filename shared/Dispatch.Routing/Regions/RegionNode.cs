using System.Runtime.CompilerServices;
using Dispatch.Domain.Time;
using Dispatch.Routing.Problems;

namespace Dispatch.Routing.Regions;

/// <summary>
/// A site, or a van's copy of the vault, in floats. Service may start from <see cref="Open"/> to <see cref="Close"/>, but not strictly
/// between <see cref="HoleFrom"/> and <see cref="HoleTo"/>: the widest gap between its windows.
/// </summary>
internal readonly record struct RegionNode(
    float Open, float Close, float HoleFrom, float HoleTo, float Service, float Deliver, float Collect, float ReadyAt)
{
    /// <summary>Times one second, it is beyond every time: multiplying by it stands in for a branch.</summary>
    public const float Never = 1 << 26;

    public static RegionNode Of(SiteVisit visit, ReadOnlySpan<Interval> windows)
    {
        float holeFrom = Never;
        float holeTo = Never;
        for (int at = 1; at < windows.Length; at++)
        {
            if (windows[at].First - windows[at - 1].Last > holeTo - holeFrom)
            {
                holeFrom = windows[at - 1].Last;
                holeTo = windows[at].First;
            }
        }

        var (open, close) = windows.IsEmpty ? (0, -1) : (windows[0].First, windows[^1].Last);
        return new(open, close, holeFrom, holeTo, visit.ServiceSeconds, visit.Deliver, visit.Collect, Math.Max(-Never, visit.ReadyAt));
    }

    public static RegionNode VaultDuring(Interval hours) => new(hours.First, hours.Last, Never, Never, 0, 0, 0, -Never);

    /// <summary>The first start from <paramref name="time"/> on; above <see cref="Close"/> if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float FirstFrom(float time) => float.MaxNative(float.MaxNative(time, Open), float.MinNative(HoleTo, (time - HoleFrom) * Never));

    /// <summary>The last start up to <paramref name="time"/>; below <see cref="Open"/> if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float LastUpTo(float time) =>
        float.MinNative(float.MinNative(time, Close), float.MaxNative(HoleFrom, (time - HoleTo + 1) * Never));
}

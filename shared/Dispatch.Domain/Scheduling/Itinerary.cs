using Dispatch.Domain.Time;

namespace Dispatch.Domain.Scheduling;

/// <summary>
/// A fixed order of stops, waiting for its times. Each start is <c>lag + Offset</c>, where the offset is the driving and service before
/// it. So the lag is the departure plus the waiting so far: it never falls, and it rises from stop to stop by the wait on that leg.
/// </summary>
/// <param name="windows">Of each stop.</param>
/// <param name="offsets">Of each stop, in seconds.</param>
/// <param name="lags">The lags that leave and return within the vault's hours.</param>
/// <param name="maxWaitSeconds">On one leg, without a waiver; <see cref="NoLimit"/> when the rule is off.</param>
/// <param name="spareSeconds">The waiting that the vehicle's shift has room for.</param>
internal readonly ref struct Itinerary(
    ReadOnlySpan<VisitWindows> windows, ReadOnlySpan<int> offsets, Interval lags, int maxWaitSeconds, int spareSeconds)
{
    public const int NoLimit = 1 << 24;

    internal ReadOnlySpan<VisitWindows> Windows { get; } = windows;

    internal ReadOnlySpan<int> Offsets { get; } = offsets;

    internal Interval Lags { get; } = lags;

    internal int MaxWaitSeconds { get; } = maxWaitSeconds;

    internal int SpareSeconds { get; } = spareSeconds;
}

using System.Diagnostics;
using NodaTime;

namespace Dispatch.Platform;

/// <summary>A clock that starts at a chosen moment, runs at the real rate, and can skip ahead but never back.</summary>
public sealed class RehearsalClock(Instant start) : IClock
{
    private readonly Lock gate = new();
    private readonly long startedAt = Stopwatch.GetTimestamp();
    private Instant origin = start;

    public Instant GetCurrentInstant()
    {
        lock (gate)
        {
            return origin + Duration.FromTimeSpan(Stopwatch.GetElapsedTime(startedAt));
        }
    }

    public void SkipTo(Instant moment)
    {
        lock (gate)
        {
            origin += Duration.Max(Duration.Zero, moment - GetCurrentInstant());
        }
    }
}

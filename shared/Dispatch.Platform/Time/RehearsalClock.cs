using System.Diagnostics;
using NodaTime;

namespace Dispatch.Platform.Time;

/// <summary>A clock that starts at a chosen moment, runs at the real rate, and can skip ahead but never back.</summary>
internal sealed class RehearsalClock(Instant start) : IClock
{
    private readonly Lock _gate = new();
    private readonly long _startedAt = Stopwatch.GetTimestamp();
    private Instant _origin = start;

    public Instant GetCurrentInstant()
    {
        lock (_gate)
        {
            return _origin + Duration.FromTimeSpan(Stopwatch.GetElapsedTime(_startedAt));
        }
    }

    public void SkipTo(Instant moment)
    {
        lock (_gate)
        {
            _origin += Duration.Max(Duration.Zero, moment - GetCurrentInstant());
        }
    }
}

using NodaTime;

namespace Dispatch.Domain.Time;

/// <summary>
/// Turns one day's wall-clock readings into seconds elapsed since it began, and back. Hours and the visit gap go by the wall clock,
/// but driving takes real time, and the two part when the clocks change.
/// </summary>
internal sealed class DayClock
{
    private const int Reach = 3 * ClockTime.SecondsPerDay;

    private readonly Instant _midnight;

    // Within a stretch, clock = elapsed + Ahead.
    private readonly (Interval Elapsed, int Ahead)[] _stretches;

    public DayClock(DateTimeZone zone, LocalDate date)
    {
        var start = zone.AtStartOfDay(date);
        _midnight = start.ToInstant();
        int aheadAtStart = (int)(start.TickOfDay / NodaConstants.TicksPerSecond) - start.Offset.Seconds;
        var from = _midnight - Duration.FromSeconds(Reach);
        var to = _midnight + Duration.FromSeconds(Reach);
        _stretches =
        [
            .. zone.GetZoneIntervals(from, to).Select(stretch => (
                new Interval(
                    stretch.HasStart && stretch.Start > from ? Elapsed(stretch.Start) : int.MinValue / 2,
                    stretch.HasEnd && stretch.End < to ? Elapsed(stretch.End) - 1 : int.MaxValue / 2),
                aheadAtStart + stretch.WallOffset.Seconds)),
        ];
    }

    /// <summary>A reading that the clocks skipped counts as the moment they jumped.</summary>
    public int Elapsed(ClockTime time)
    {
        int? found = null;
        foreach (var (elapsed, ahead) in _stretches)
        {
            if (elapsed.Contains(time.Seconds - ahead) && (found is null || time.SecondPass))
            {
                found = time.Seconds - ahead;
            }
        }

        return found ?? _stretches.First(stretch => time.Seconds - stretch.Ahead < stretch.Elapsed.First).Elapsed.First;
    }

    public int Elapsed(Instant instant) =>
        (int)Math.Clamp(Math.Floor((instant - _midnight).TotalSeconds), int.MinValue / 2, int.MaxValue / 2);

    public ClockTime Reading(int elapsed)
    {
        var reading = new ClockTime(FaceSeconds(elapsed));
        return reading with { SecondPass = _stretches.Length > 1 && Elapsed(reading) != elapsed };
    }

    public Instant InstantOf(ClockTime time) => _midnight + Duration.FromSeconds(Elapsed(time));

    internal int FaceSeconds(int elapsed)
    {
        int at = 0;
        while (at < _stretches.Length - 1 && elapsed > _stretches[at].Elapsed.Last)
        {
            at++;
        }

        return elapsed + _stretches[at].Ahead;
    }

    /// <summary>Every elapsed second at which the clock's face shows a time within <paramref name="face"/>.</summary>
    internal IEnumerable<Interval> Showing(Interval face) =>
        _stretches.Select(stretch => face.Shift(-stretch.Ahead).Within(stretch.Elapsed)).Where(part => !part.IsEmpty);
}

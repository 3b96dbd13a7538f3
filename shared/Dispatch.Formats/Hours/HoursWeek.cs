using Dispatch.Domain.Time;

namespace Dispatch.Formats.Hours;

/// <summary>A week's periods while rules are laid on it. A night belongs to the day on which it starts.</summary>
internal sealed class HoursWeek
{
    private const int Day = ClockTime.SecondsPerDay;

    private readonly List<OpenPeriod>[] _days = [.. Enumerable.Range(0, 7).Select(_ => new List<OpenPeriod>())];

    public void Clear(int day) => _days[day].Clear();

    public void Add(int day, IEnumerable<OpenPeriod> periods) => _days[day].AddRange(periods);

    /// <summary>Whether one of these periods and one of the day's share at least half of the shorter.</summary>
    public bool MostlyOverlaps(int day, List<OpenPeriod> periods) => _days[day].Exists(old => periods.Exists(added =>
    {
        int shared = Math.Min(old.Close.Seconds, added.Close.Seconds) - Math.Max(old.Open.Seconds, added.Open.Seconds);
        return shared > 0 && 2 * shared >= Math.Min(Seconds(old), Seconds(added));
    }));

    /// <summary>Shuts just these hours of the clock, whichever day's period they fall in.</summary>
    public void Shut(int day, OpenPeriod pause)
    {
        foreach (int daysLater in (int[])[-1, 0, 1])
        {
            Cut((day + daysLater + 7) % 7, _ => Shifted(pause, -daysLater * Day));
        }
    }

    /// <summary>Shuts a break as people mean it: "1-2" is after noon, and 02:00 in a night shift is the next morning.</summary>
    public void Pause(int day, OpenPeriod pause) => Cut(day, period => period switch
    {
        _ when pause.Close.Seconds > period.Open.Seconds => pause,
        { Close.Seconds: > Day } => Shifted(pause, Day),
        _ => pause.Close.Seconds <= Day / 4 ? Shifted(pause, Day / 2) : pause,
    });

    public IReadOnlyList<IReadOnlyList<OpenPeriod>> Periods() => [.. Enumerable.Range(0, 7).Select(day => Merged(StartingOn(day)))];

    private static int Seconds(OpenPeriod period) => period.Close.Seconds - period.Open.Seconds;

    private static OpenPeriod Shifted(OpenPeriod period, int seconds) =>
        new(new(period.Open.Seconds + seconds), new(period.Close.Seconds + seconds));

    private static IEnumerable<OpenPeriod> Without(OpenPeriod period, OpenPeriod pause)
    {
        OpenPeriod[] parts =
        [
            period with { Close = new(Math.Min(period.Close.Seconds, pause.Open.Seconds)) },
            period with { Open = new(Math.Max(period.Open.Seconds, pause.Close.Seconds)) },
        ];
        return parts.Where(part => Seconds(part) > 0);
    }

    private static List<OpenPeriod> Merged(IEnumerable<OpenPeriod> periods)
    {
        var merged = new List<OpenPeriod>();
        foreach (var period in periods.OrderBy(period => period.Open.Seconds))
        {
            if (merged is [.., var last] && period.Open.Seconds <= last.Close.Seconds)
            {
                merged[^1] = last with { Close = new(Math.Max(last.Close.Seconds, period.Close.Seconds)) };
            }
            else
            {
                merged.Add(period);
            }
        }

        return merged;
    }

    private void Cut(int day, Func<OpenPeriod, OpenPeriod> pauseIn) =>
        _days[day] = [.. _days[day].SelectMany(period => Without(period, pauseIn(period)))];

    // What is left of a night shift after a break past midnight starts on the next day.
    private IEnumerable<OpenPeriod> StartingOn(int day) => _days[day].Where(period => period.Open.Seconds < Day)
        .Concat(_days[(day + 6) % 7].Where(period => period.Open.Seconds >= Day).Select(period => Shifted(period, -Day)));
}

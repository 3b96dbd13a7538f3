using Dispatch.Domain.Time;
using Dispatch.Formats.Cells;

namespace Dispatch.Formats.Hours;

internal static class HoursPeriod
{
    private const int Hour = 3600;
    private const int HalfDay = ClockTime.SecondsPerDay / 2;

    /// <summary>Reads "9-5" and "1-5pm" as people mean them. A leading zero, as in 22:00-06:00, marks the 24-hour clock.</summary>
    /// <param name="before">The day's period before this one, if any.</param>
    /// <param name="isNotation">The whole text is on the 24-hour clock.</param>
    public static OpenPeriod? Read(string from, string to, OpenPeriod before, bool isNotation = false)
    {
        if (TimeText.Clock(from) is not { Seconds: < ClockTime.SecondsPerDay } open || TimeText.Clock(to) is not { } close)
        {
            return null;
        }

        // After "08:30-12:00", "01:00-04:00" is the afternoon in spite of its zeros.
        if (char.IsAsciiDigit(to[^1]) && open.Seconds < close.Seconds && close.Seconds < before.Open.Seconds
            && open.Seconds + HalfDay >= before.Close.Seconds && before.Open.Seconds < HalfDay)
        {
            return new(new(open.Seconds + HalfDay), new(close.Seconds + HalfDay));
        }

        bool openMayBeLater = !isNotation && MayBeAfternoon(from, open);
        bool beforePm = !char.IsAsciiDigit(to[^1]) && close.Seconds > open.Seconds + HalfDay && open.Seconds < HalfDay / 2;
        bool spansNoon = close.Seconds >= HalfDay && close.Seconds <= open.Seconds + HalfDay;
        if (openMayBeLater && (beforePm || (open.Seconds < before.Close.Seconds && !spansNoon)))
        {
            open = new(open.Seconds + HalfDay);
        }

        if (!isNotation && MayBeAfternoon(to, close) && close.Seconds <= open.Seconds && close.Seconds + HalfDay > open.Seconds
            && (open.Seconds < HalfDay + Hour || openMayBeLater))
        {
            close = new(close.Seconds + HalfDay);
        }

        // 00:00-00:00 is the whole day, but 09:00-09:00 is one moment, as it is in a scenario's open and close.
        var period = open.Seconds == 0 && close.Seconds == 0 ? new(open, new(ClockTime.SecondsPerDay)) : OpenPeriod.Between(open, close);
        return isNotation || period.Close.Seconds - period.Open.Seconds <= ClockTime.SecondsPerDay ? period : null;
    }

    /// <summary>For a close that is said to be on the next day. Null if that makes the period longer than a day.</summary>
    public static OpenPeriod? UntilNextDay(string from, string to)
    {
        if (TimeText.Clock(from) is not { Seconds: < ClockTime.SecondsPerDay } open || TimeText.Clock(to) is not { } close)
        {
            return null;
        }

        int afterMidnight = close.Seconds % ClockTime.SecondsPerDay;
        return afterMidnight <= open.Seconds ? new(open, new(ClockTime.SecondsPerDay + afterMidnight)) : null;
    }

    public static bool Holds(OpenPeriod outer, OpenPeriod inner) =>
        outer.Open.Seconds <= inner.Open.Seconds && inner.Close.Seconds <= outer.Close.Seconds;

    private static bool MayBeAfternoon(string text, ClockTime time) =>
        text[0] != '0' && char.IsAsciiDigit(text[^1]) && time.Seconds < HalfDay;
}

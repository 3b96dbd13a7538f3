using System.Globalization;
using System.Text.RegularExpressions;
using Dispatch.Domain.Time;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Cells;

/// <summary>Times of day, up to 24:00. The first reading takes <c>8.50</c> as 8:50, and the second as decimal hours, 8:30.</summary>
internal static partial class TimeText
{
    public const string HalfOfDay = @"[ap]\.? ?m\b\.?|[ap]\b|صبح|ق\.? ?ظ\.?|بعد ?از ?ظهر|ب\.? ?ظ\.?|عصر|ظهر|شب(?!\p{L})";

    public static Readings<ClockTime> Read(Cell cell)
    {
        string plain = DateBefore().Replace(Folding.Plain(cell.Text), "").Replace('٫', '.');
        if (Fraction().Match(plain) is not { Success: true } fraction)
        {
            return Readings.Either(Clock(plain) is { Seconds: <= ClockTime.SecondsPerDay } time ? time : (ClockTime?)null);
        }

        double number = double.Parse(plain.Replace(',', '.'), CultureInfo.InvariantCulture);
        string decimals = fraction.Groups[2].Value;
        if (fraction.Groups[1].Value is "0" or "" && (decimals != "30" || cell.IsNumber))
        {
            return Readings.Either(Seconds(number * ClockTime.SecondsPerDay)); // Excel's share of a day.
        }

        // Nobody opens at 8:18, so 8.3 is 8.30 that lost its zero; decimal hours come in quarters.
        var asMinutes = decimals.Length <= 2 ? Clock($"{fraction.Groups[1].Value}:{decimals.PadRight(2, '0')}") : null;
        bool couldBeDecimal = decimals.Length > 2 || decimals is "5" or "25" or "50" or "75" or "0" or "00";
        return new(asMinutes is { Seconds: <= ClockTime.SecondsPerDay } ? asMinutes : null, couldBeDecimal ? Seconds(number * 3600) : null);
    }

    /// <summary>
    /// Folded text such as <c>8</c>, <c>8:30</c>, <c>8.30</c>, <c>0830</c>, <c>8h30</c> or <c>8:30 pm</c>; up to 47:59:59.
    /// </summary>
    public static ClockTime? Clock(string plain)
    {
        var match = Time().Match(plain switch { "noon" or "ظهر" => "12", "midnight" => "0", _ => plain });
        int Part(string name) => match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var (hour, half) = (Part("hour"), match.Groups["half"].Value);
        bool morning = half is ['a' or 'ص' or 'ق', ..] || (half == "شب" && hour is 12 or < 5);
        if (!match.Success || hour > (half.Length == 0 ? 47 : morning ? 12 : 23))
        {
            return null;
        }

        return ClockTime.At(half.Length == 0 ? hour : (hour % 12) + (morning ? 0 : 12), Part("minute"), Part("second"));
    }

    private static ClockTime? Seconds(double seconds) =>
        seconds <= ClockTime.SecondsPerDay ? new ClockTime(60 * (int)Math.Round(seconds / 60)) : null;

    [GeneratedRegex($@"\A(?<hour>[0-9]{{1,2}}?)(?:(?: ?[:.h] ?)?(?<minute>[0-5][0-9])(?:[:.](?<second>[0-5][0-9])(?:\.0+)?)?)?"
        + $@" ?(?:h|hrs|uhr|(?<half>{HalfOfDay}))?\z")]
    private static partial Regex Time();

    [GeneratedRegex(@"\A([0-9]{0,2})[.,]([0-9]{1,20})\z")]
    private static partial Regex Fraction();

    // A spreadsheet's time is a moment on some day, and is sometimes saved with it.
    [GeneratedRegex(@"\A[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}[t ](?=[0-9]{1,2}:)")]
    private static partial Regex DateBefore();
}

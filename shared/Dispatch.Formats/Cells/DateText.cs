using System.Globalization;
using System.Text.RegularExpressions;
using Dispatch.Formats.Hours;
using Dispatch.Formats.Texts;
using NodaTime;

namespace Dispatch.Formats.Cells;

/// <summary>Gregorian and Solar Hijri dates. The first reading takes the day before the month, and the second after it.</summary>
internal static partial class DateText
{
    private static readonly string[] Months =
        ["january", "february", "march", "april", "may", "june", "july", "august", "september", "october", "november", "december"];

    private static readonly string[] SolarMonths =
        ["فروردین", "اردیبهشت", "خرداد", "تیر", "مرداد", "شهریور", "مهر", "ابان", "اذر", "دی", "بهمن", "اسفند"];

    public static Readings<LocalDate> Read(string text)
    {
        string plain = Decoration().Replace(WithoutWeekday(Folding.Plain(text)), "").Trim(' ', ',', '.');
        string[] parts = [.. Part().Matches(plain).Select(part => part.Value)];
        int[] numbers =
        [
            .. parts.Where(part => char.IsAsciiDigit(part[0]))
            .Select(part => part.Length <= 8 ? int.Parse(part, CultureInfo.InvariantCulture) : -1),
        ];
        return (parts, numbers) switch
        {
            _ when Part().Replace(plain, "").AsSpan().ContainsAnyExcept(" ,./-") => default,
            ([{ Length: 8 }], [var packed]) => Readings.Either(Date(packed / 10_000, packed / 100 % 100, packed % 100)),
            ([_] or [_, "0" or "00"], [>= 36_526 and < 73_051 and var serial, ..]) =>
                Readings.Either<LocalDate>(new LocalDate(1899, 12, 30).PlusDays(serial)),
            ([{ Length: 4 }, _, _], [var year, var month, var day]) => Readings.Either(Date(year, month, day)),

            // Nobody puts the month first with points between, or in the Solar Hijri calendar.
            ([_, _, _], [var day, var month, var year]) when plain.Contains('.') || IsSolar(year) =>
                Readings.Either(Date(Century(year), month, day)),
            ([_, _, _], [var one, var other, var year]) => new(Date(Century(year), other, one), Date(Century(year), one, other)),
            ([_, _, _], [var one, var other]) => Readings.Either(Named(parts.First(part => !char.IsAsciiDigit(part[0])), one, other)),
            _ => default,
        };
    }

    private static string WithoutWeekday(string plain) => plain is [var first, ..] && char.IsLetter(first)
        ? plain[HoursLanguage.Others.SelectMany(language => language.FullDayNames)
            .Max(name => plain.StartsWith(name, StringComparison.Ordinal) ? name.Length : 0)..]
        : plain;

    private static LocalDate? Named(string month, int one, int other)
    {
        var (day, year) = one > 31 ? (other, one) : (one, Century(other));
        return IsSolar(year)
            ? Date(year, Array.IndexOf(SolarMonths, month) + 1, day)
            : Date(year, Array.FindIndex(Months, name => month.Length >= 3 && name.StartsWith(month, StringComparison.Ordinal)) + 1, day);
    }

    // A smaller one could as well be a Solar Hijri year, or a day.
    private static int Century(int year) => year is >= 20 and < 70 ? 2000 + year : year;

    // Later years are more likely lunar ones, which are not read.
    private static bool IsSolar(int year) => year is >= 1300 and < 1440;

    private static LocalDate? Date(int year, int month, int day)
    {
        var calendar = IsSolar(year) ? CalendarSystem.PersianAstronomical : CalendarSystem.Iso;
        return (IsSolar(year) || year is >= 1900 and < 3000) && month is >= 1 and <= 12 && day >= 1
            && day <= calendar.GetDaysInMonth(year, month)
            ? new LocalDate(year, month, day, calendar).WithCalendar(CalendarSystem.Iso)
            : null;
    }

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Part();

    // A weekday, an ordinal's ending, or a time of day. A time with a zone could be another day here, unless it is midnight.
    [GeneratedRegex("""
        \b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b | (?:(?:یک|دو|سه|چهار|پنج)\ ?)?شنبه | جمعه | \bماه\b | \bof\b
        | (?<=[0-9])(?:st|nd|rd|th)\b
        | [t\ ]00:00(?::00(?:\.0+)?)?(?:z|[+-][0-9]{2}:?[0-9]{2})\z | [t\ ][0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?(?:\ ?[ap]m)?\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Decoration();
}

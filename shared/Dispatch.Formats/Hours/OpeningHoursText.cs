using System.Text.RegularExpressions;
using Dispatch.Domain.Time;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Hours;

/// <summary>Opening hours as text, such as <c>Mo-Fr 08:30-12:00,13:00-15:00; Sa 09:00-12:00</c>.</summary>
internal static partial class OpeningHoursText
{
    private const int Longest = 2000;

    private static readonly string[] Days = ["Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"];

    /// <returns>Null if the text cannot be read, or says different things in two languages.</returns>
    public static HoursReading? Read(string text)
    {
        if (text.Length > Longest)
        {
            return null;
        }

        string plain = Folding.Plain(Folding.Tidy(text.ReplaceLineEndings(";")));
        var english = Read(plain, HoursLanguage.English);
        if (english is { UnreadRemarks: [] } || HasOnlyEnglishWords(plain))
        {
            return english;
        }

        var fullest = HoursLanguage.Others.Select(language => Read(plain, language)).OfType<HoursReading>()
            .Where(reading => english is null || reading.UnreadRemarks.Count < english.UnreadRemarks.Count)
            .GroupBy(reading => reading.UnreadRemarks.Count).MinBy(readings => readings.Key);
        return fullest?.DistinctBy(reading => Format(reading.Hours)).ToList() is [var agreed] ? agreed : english;
    }

    /// <summary>The week, without its holidays, as <see cref="Read(string)"/> reads it back.</summary>
    public static string Format(OpeningHours hours)
    {
        var rules = new List<string>();
        for (int first = 0, last; first < 7; first = last + 1)
        {
            for (last = first; last < 6 && hours.Week[last + 1].SequenceEqual(hours.Week[first]);)
            {
                last++;
            }

            if (hours.Week[first].Count > 0)
            {
                rules.Add($"{Days[first]}{(last > first ? $"-{Days[last]}" : "")} {string.Join(',', hours.Week[first].Select(Format))}");
            }
        }

        return rules.Count > 0 ? string.Join("; ", rules) : "Mo-Su off";
    }

    internal static bool NamesTimes(string remark) => TimeRange().IsMatch(remark);

    /// <summary>As a clock's face shows it, with seconds only if there are any.</summary>
    internal static string Format(ClockTime time) =>
        new ClockTime(time.Seconds - (time.Seconds > ClockTime.SecondsPerDay ? ClockTime.SecondsPerDay : 0))
            .ToString()[..(time.Seconds % 60 == 0 ? 5 : 8)];

    internal static string Format(OpenPeriod period) => period.Close.Seconds - period.Open.Seconds >= ClockTime.SecondsPerDay
        ? $"{Format(period.Open)}-{period.Close.ToString()[..(period.Close.Seconds % 60 == 0 ? 5 : 8)]}"
        : $"{Format(period.Open)}-{Format(period.Close)}";

    private static bool HasOnlyEnglishWords(string plain) =>
        HoursTokens.Of(plain.Replace('(', ' ').Replace(')', ' '), HoursLanguage.English) is not null;

    private static HoursReading? Read(string plain, HoursLanguage language) =>
        Read(plain, language, readsBrackets: true) ?? (plain.Contains('(') ? Read(plain, language, readsBrackets: false) : null);

    private static HoursReading? Read(string plain, HoursLanguage language, bool readsBrackets)
    {
        if (HoursRemarks.Of(plain, language, readsBrackets) is not var (tokens, unread))
        {
            return null;
        }

        // Alone, a letter or two could be anything, and "Mar" is as likely March.
        bool hangsOnOneWord = language != HoursLanguage.English
            && tokens.FindAll(token => token.Word == HoursWord.Day) is [{ Text: "mar" or { Length: < 3 } }];
        return hangsOnOneWord ? null : new HoursParser(tokens, Notation().IsMatch(plain)).Parse(unread);
    }

    [GeneratedRegex("""
        \A(?>[0-9]{4}-[0-9]{2}-[0-9]{2} | [0-9]{2}(?::[0-9]{2}){1,2} | 24/7 | \b(?:mo|tu|we|th|fr|sa|su|ph|off|closed|open)\b | [-,;|\ ])*\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Notation();

    [GeneratedRegex("[0-9][:.][0-9]{2}|[0-9] ?(?:-|[ap]m)")]
    private static partial Regex TimeRange();
}

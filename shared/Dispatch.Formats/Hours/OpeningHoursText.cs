using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Dispatch.Domain;

namespace Dispatch.Formats;

/// <summary>Opening hours as text, such as <c>Mo-Fr 08:30-12:00,13:00-15:00; Sa 09:00-12:00</c>.</summary>
internal static partial class OpeningHoursText
{
    private const int Longest = 2000;

    private static readonly string[] Days = ["Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"];

    /// <summary>A remark in brackets is passed over, unless it gives a break.</summary>
    public static bool TryParse(string text, [NotNullWhen(true)] out OpeningHours? hours)
    {
        string plain = text.Length <= Longest
            ? Brackets().Replace(Plain(text), remark => IsBreak(remark) ? $" {remark.Groups[1]} " : " ")
            : "";
        hours = HoursTokens.Of(plain) is { } tokens ? new HoursParser(DaysFirst(tokens)).Parse() : null;
        return hours is not null;
    }

    /// <summary>The week, without its holidays, as <see cref="TryParse"/> reads it back.</summary>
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

    /// <summary>Whether <see cref="TryParse"/> passes over a remark that names times.</summary>
    internal static bool HasUnreadTimes(string text) =>
        Brackets().Matches(Plain(text)).Any(remark => !IsBreak(remark) && TimeRange().IsMatch(remark.Value));

    internal static bool NamesPublicHolidays(string text) =>
        HoursTokens.Of(Brackets().Replace(Plain(text), " "))?.Exists(token => token.Word == HoursWord.PublicHoliday) == true;

    /// <summary>As a clock's face shows it, with seconds only if there are any.</summary>
    internal static string Format(ClockTime time) =>
        new ClockTime(time.Seconds - (time.Seconds > ClockTime.SecondsPerDay ? ClockTime.SecondsPerDay : 0))
            .ToString()[..(time.Seconds % 60 == 0 ? 5 : 8)];

    private static string Format(OpenPeriod period) => period.Close.Seconds - period.Open.Seconds >= ClockTime.SecondsPerDay
        ? $"{Format(period.Open)}-{period.Close.ToString()[..(period.Close.Seconds % 60 == 0 ? 5 : 8)]}"
        : $"{Format(period.Open)}-{Format(period.Close)}";

    private static string Plain(string text) => Folding.Plain(Folding.Tidy(text.ReplaceLineEndings(";")));

    private static bool IsBreak(Match remark) =>
        HoursTokens.Of(remark.Groups[1].Value) is [{ Word: HoursWord.Break or HoursWord.Off }, { Word: HoursWord.Time }, ..];

    // "9am-5pm Mon-Fri, 9am-1pm Sat" names its days last: each run of days moves before the times that it follows.
    private static List<HoursToken> DaysFirst(List<HoursToken> tokens)
    {
        static bool IsDay(HoursToken token) => token.Word is HoursWord.Day or HoursWord.Days;
        if (tokens is not [{ Word: HoursWord.Time or HoursWord.Always }, .., var last] || !IsDay(last)
            || tokens.Exists(token => token.Word is HoursWord.Off or HoursWord.Break))
        {
            return tokens;
        }

        var (moved, start) = (new List<HoursToken>(), 0);
        for (int end = 1; end <= tokens.Count; end++)
        {
            if (IsDay(tokens[end - 1]) && (end == tokens.Count || !(IsDay(tokens[end]) || tokens[end].Word == HoursWord.To)))
            {
                int days = tokens.FindIndex(start, IsDay);
                moved.AddRange(
                    [new(HoursWord.End, ";"), .. tokens[days..end], .. tokens[start..days].Where(token => token.Word != HoursWord.End)]);
                start = end;
            }
        }

        return moved;
    }

    [GeneratedRegex(@"\(([^()]*)\)")]
    private static partial Regex Brackets();

    [GeneratedRegex("[0-9][:.][0-9]{2}|[0-9] ?(?:-|[ap]m)")]
    private static partial Regex TimeRange();
}

using System.Diagnostics.CodeAnalysis;
using Dispatch.Domain;

namespace Dispatch.Files;

/// <summary>Opening hours as text, such as <c>Mo-Fr 08:30-12:00,13:00-15:00; Sa 09:00-12:00</c>.</summary>
public static class OpeningHoursText
{
    private static readonly string[] Days = ["Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"];

    public static bool TryParse(string text, [NotNullWhen(true)] out OpeningHours? hours)
    {
        hours = null;
        var week = Enumerable.Repeat<IReadOnlyList<OpenPeriod>>([], 7).ToArray();
        foreach (string rule in text.Split(';', StringSplitOptions.TrimEntries))
        {
            if (rule.Split(' ') is not [var days, var spells] || days.Split('-').Select(day => Array.IndexOf(Days, day)).ToArray() is not { } ends || ends.Contains(-1))
            {
                return false;
            }

            var periods = new List<OpenPeriod>();
            foreach (string spell in spells == "off" ? [] : spells.Split(','))
            {
                if (spell.Split('-') is not [var from, var to] || !ClockTime.TryParse(from, out var open) || !ClockTime.TryParse(to, out var close))
                {
                    return false;
                }

                periods.Add(OpenPeriod.Between(open, close));
            }

            for (int step = 0; step <= (ends[^1] - ends[0] + 7) % 7; step++)
            {
                week[(ends[0] + step) % 7] = periods;
            }
        }

        hours = new(week, []);
        return true;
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

    /// <summary>As a clock's face shows it, with seconds only if there are any.</summary>
    internal static string Format(ClockTime time) =>
        new ClockTime(time.Seconds - (time.Seconds > ClockTime.SecondsPerDay ? ClockTime.SecondsPerDay : 0))
            .ToString()[..(time.Seconds % 60 == 0 ? 5 : 8)];

    private static string Format(OpenPeriod period) => period.Close.Seconds - period.Open.Seconds >= ClockTime.SecondsPerDay
        ? $"{Format(period.Open)}-{period.Close.ToString()[..(period.Close.Seconds % 60 == 0 ? 5 : 8)]}"
        : $"{Format(period.Open)}-{Format(period.Close)}";
}

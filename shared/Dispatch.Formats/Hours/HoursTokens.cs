using System.Text.RegularExpressions;

namespace Dispatch.Formats;

internal enum HoursWord
{
    Always,
    Date,
    Day,
    Days,
    PublicHoliday,
    Time,
    To,
    Off,
    Break,
    End,
}

internal readonly record struct HoursToken(HoursWord Word, string Text);

/// <summary>The words of opening hours in OpenStreetMap's notation, English, Persian and Azerbaijani.</summary>
internal static partial class HoursTokens
{
    private const string BreakWords = "lunch(?:[ ]?break|[ ]?time)?|break|except|ناهار|نهار|استراحت|fasile|nahar";

    private static readonly string[][] Weekdays =
        [["mo", "دو"], ["tu", "سه"], ["we", "چهار"], ["th", "پنج"], ["fr", "جمعه"], ["sa", "شنبه"], ["su", "یک"]];

    /// <returns>Null if any word is unknown: skipping one could turn the meaning round.</returns>
    public static List<HoursToken>? Of(string plain)
    {
        var (tokens, words) = (new List<HoursToken>(), Enum.GetValues<HoursWord>());
        int end = 0;
        foreach (Match match in Token().Matches(plain))
        {
            end += match.Length;
            tokens.AddRange(
                words.Where(word => match.Groups[word.ToString()].Success).Select(word => new HoursToken(word, match.Value.Trim())));
        }

        return end == plain.Length ? tokens : null;
    }

    /// <summary>From 0 for Monday.</summary>
    public static int Weekday(string word) =>
        Array.FindIndex(Weekdays, names => names.Any(name => word.StartsWith(name, StringComparison.Ordinal)));

    [GeneratedRegex($$"""
        \G(?:
          (?<Always>24\ ?[/x]\ ?7|7\ ?gun\ ?/\ ?24\ ?saat|24\ ?(?:hours|hrs|h(?![0-9])|saat|ساعته)|always|all\ day|شبانه\ ?روزی)
        | (?<Date>[0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2}|[0-9]{4}\ [a-z]{3}\ [0-9]{1,2}(?![0-9:]))
        | (?<Days>weekdays|weekends?|daily|every\ ?day|همه\ ?روزه|هر\ ?روز)
        | (?<Day>(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:days?)?|mo|tu|we|th|fr|sa|su)(?!\p{L})
            |(?:(?:یک|دو|سه|چهار|پنج)\ ?)?شنبه|جمعه)
        | (?<PublicHoliday>ph\b|(?:public\ |bank\ )?holidays?)
        | (?<Time>(?:[0-9]{1,2}(?:[:.h][0-9]{2}){1,2}|[0-9]{1,4}h?)(?![0-9])
            (?:\ ?(?:[ap]\.?\ ?m\b\.?|[ap]\b|صبح|بعد\ ?از\ ?ظهر|عصر|ظهر|شب(?!\p{L})))?|noon|midnight)
        | -[ae]\ kimi | novbeti\ gun | next\ day
        | (?<To>[-~]|(?:to|till|until|through|thru|تا|الی)\b)
        | (?<Break>(?:closed\ (?:for\ )?)?(?:{{BreakWords}}))
        | (?<Off>(?:off|closed|تعطیل|بسته|bagli(?:dir)?|qeyri-is\ gunu?)\b)
        | (?<End>[;|\n])
        | [\ ,:.&/"] | (?:and|from|open|on|hours|از|و|ساعت|ها)\b
        )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Token();
}

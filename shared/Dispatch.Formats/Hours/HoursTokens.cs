using System.Text.RegularExpressions;

namespace Dispatch.Formats.Hours;

/// <summary>Cuts opening hours into words: OpenStreetMap's, English and Persian ones, and those of one other language.</summary>
internal static partial class HoursTokens
{
    private static readonly string[][] Weekdays =
        [["mo", "دو"], ["tu", "سه"], ["we", "چهار"], ["th", "پنج"], ["fr", "جمعه"], ["sa", "شنبه"], ["su", "یک"]];

    private static readonly (HoursWord Word, string Group)[] Groups =
        [.. Enum.GetValues<HoursWord>().Select(word => (word, word.ToString()))];

    /// <returns>Null if any word is unknown: skipping one could turn the meaning round.</returns>
    public static List<HoursToken>? Of(string plain, HoursLanguage language)
    {
        var tokens = new List<HoursToken>();
        bool afterComma = false;
        for (int at = 0; at < plain.Length;)
        {
            if ((language.WordAt(plain.AsSpan(at)) ?? CommonWordAt(plain, at, language)) is not { } token)
            {
                return null;
            }

            at += token.Text.Length;
            if (token.Word is HoursWord.Comma or HoursWord.Filler)
            {
                afterComma |= token.Word == HoursWord.Comma;
                continue;
            }

            tokens.Add(token with { AfterComma = afterComma });
            afterComma = false;
        }

        return tokens;
    }

    private static HoursToken? CommonWordAt(string plain, int at, HoursLanguage language)
    {
        if (plain[at] == ' ')
        {
            return new(HoursWord.Filler, " ");
        }

        var match = Token().Match(plain, at);

        // English short days are not mixed with another language's, so that "Mo-Fr, So" can only be German.
        if (!match.Success || (match.Groups["short"].Success && language != HoursLanguage.English))
        {
            return null;
        }

        var word = Array.Find(Groups, group => match.Groups[group.Group].Success).Word;
        return new(word, match.Value, word == HoursWord.Day ? Weekday(match.Value) : 0);
    }

    private static int Weekday(string word) =>
        Array.FindIndex(Weekdays, names => names.Any(name => word.StartsWith(name, StringComparison.Ordinal)));

    // Between two times, a lone "a" is the "to" of Spanish, French and Portuguese.
    [GeneratedRegex("""
        \G(?:
          (?<Always>24\ ?[/x]\ ?7|7\ ?gun\ ?/\ ?24\ ?saat|24\ ?(?:hours|hrs|h(?![0-9])|saat|ساعته)|always|all\ day|شبانه\ ?روزی)
        | (?<Date>[0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2}|[0-9]{4}\ [a-z]{3}\ [0-9]{1,2}(?![0-9:]))
        | (?<Daily>daily|every\ ?day|همه\ ?روزه|هر\ ?روز) | (?<Weekdays>weekdays) | (?<Weekend>weekends?)
        | (?<Day>(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)days?
            |(?<short>mon?|tu(?:es?)?|we(?:d(?:nes)?)?|th(?:u(?:rs?)?)?|fri?|sa(?:t(?:ur)?)?|sun?))(?!\p{L})
            |(?:(?:یک|دو|سه|چهار|پنج)\ ?)?شنبه|جمعه)
        | (?<PublicHoliday>ph\b|(?:public\ |bank\ )?holidays?)
        | (?<Time>(?:[0-9]{1,2}(?:[:.h][0-9]{2}){1,2}|[0-9]{1,4}h?)(?![0-9])
            (?:\ ?(?:[ap]\.?\ ?m\b\.?|p\b|a\b(?!\ [0-9])|صبح|بعد\ ?از\ ?ظهر|عصر|ظهر|شب(?!\p{L})))?|noon|midnight)
        | (?<Filler>-[ae]\ kimi) | (?<NextDay>novbeti\ gun|next\ day)
        | (?<To>[-~]|(?:to|till|until|through|thru|تا|الی)\b)
        | (?<Break>(?:closed\ (?:for\ )?)?(?:lunch(?:\ ?break|\ ?time)?|break|ناهار|نهار|استراحت|fasile|nahar))
        | (?<Except>except(?:\ for)?\b)
        | (?<Off>(?:off|closed|تعطیل|بسته|bagli(?:dir)?|qeyri-is\ gunu?)\b)
        | (?<Open>open\b)
        | (?<Blank>:\ ?(?=[;|]|\z))
        | (?<End>\|\||[;|\n])
        | (?<Comma>[,&/]|(?:and|و)\b)
        | (?<Filler>[:."]|(?:from|on|hours|از|ساعت|ها)\b)
        )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Token();
}

using System.Text.RegularExpressions;

namespace Dispatch.Formats.Hours;

/// <summary>Takes what stands in brackets or quotes into a text's rules where it can, and keeps count of the rest.</summary>
internal static partial class HoursRemarks
{
    /// <param name="readsBrackets">False leaves every bracket unread, for a text that makes no sense with them.</param>
    /// <returns>Null if a word outside the remarks is unknown.</returns>
    public static (List<HoursToken> Tokens, List<string> Unread)? Of(string plain, HoursLanguage language, bool readsBrackets)
    {
        var tokens = new List<HoursToken>();
        var unread = new List<string>();
        foreach (var (at, piece) in Remark().Split(plain).Index())
        {
            bool isRemark = at % 2 == 1;
            var words = HoursTokens.Of(isRemark ? piece[1..^1] : piece, language);
            if (isRemark && piece[0] == '(' && words is [_, ..])
            {
                words = readsBrackets ? Placed(words, tokens.LastOrDefault(HoursToken.SoftEnd)) : null;
            }

            if (words is not null)
            {
                tokens.AddRange(words);
            }
            else if (isRemark)
            {
                unread.Add(piece);
            }
            else
            {
                return null;
            }
        }

        return (tokens, unread);
    }

    // Null where the place is not clear: times alone in brackets may be the counter's, the summer's or the lunch.
    private static List<HoursToken>? Placed(List<HoursToken> words, HoursToken before)
    {
        if (words is [{ Word: HoursWord.NextDay }])
        {
            return words;
        }

        if (words.TrueForAll(word => word.NamesDays || word.Word == HoursWord.To))
        {
            return before.IsTime ? [.. words, HoursToken.SoftEnd] : words;
        }

        bool namesDays = words.Exists(word => word.NamesDays || word.Word is HoursWord.PublicHoliday or HoursWord.Date);
        if (before.NamesDays && !namesDays && words is [{ IsTime: true }, ..] or [{ Word: HoursWord.Off }])
        {
            return words;
        }

        bool hasTimes = words.Exists(word => word.IsTime);
        bool shuts = words.Exists(word => word.Shuts);
        bool isWholeRule = namesDays ? hasTimes || shuts : hasTimes && shuts;
        return isWholeRule ? [HoursToken.SoftEnd, .. words, HoursToken.SoftEnd] : null;
    }

    [GeneratedRegex("""(\([^()]*\)|"[^"()]*")""")]
    private static partial Regex Remark();
}

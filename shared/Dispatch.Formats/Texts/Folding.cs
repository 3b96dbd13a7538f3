using System.Globalization;
using System.Text;

namespace Dispatch.Formats.Texts;

/// <summary>Brings the many ways of typing the same thing to one.</summary>
internal static class Folding
{
    private const string Accented = "áàâãäåçéèêëəíìîïıİñóòôõöúùûüşğيىكۀةآأإăąćčďęěłńňøőřśšșţțťůűýźżžάέήίόύώςё";
    private const string Unaccented = "aaaaaaceeeeeiiiiiinooooouuuusgییکههاااaaccdeelnnoorssstttuuyzzzαεηιουωσе";

    /// <summary>
    /// Without invisible marks, and with each run of white space as one space. Keeps the joiners that Persian spelling needs.
    /// </summary>
    public static string Tidy(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            return text;
        }

        var tidy = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            if (char.IsWhiteSpace(letter))
            {
                tidy.Append(tidy.Length > 0 && tidy[^1] != ' ' ? " " : "");
            }
            else if (letter is '\u200C' or '\u200D'
                || char.GetUnicodeCategory(letter) is not (UnicodeCategory.Format or UnicodeCategory.Control))
            {
                tidy.Append(letter);
            }
        }

        return tidy.ToString().Trim(' ', '\u200C', '\u200D');
    }

    /// <summary>Persian, Arabic and any other digits as 0 to 9.</summary>
    public static string Digits(string text) => Ascii.IsValid(text)
        ? text
        : string.Concat(text.Select(letter => char.IsDigit(letter) ? (char)('0' + (int)char.GetNumericValue(letter)) : letter));

    /// <summary>For parsing: lower case, plain digits, dashes and commas, and no accents.</summary>
    public static string Plain(string text) => Ascii.IsValid(text)
        ? text.ToLowerInvariant()
        : string.Concat(Digits(text).ToLowerInvariant().Where(letter => !IsOrnament(letter)).Select(Plain));

    /// <summary>For matching: only the plain letters and digits.</summary>
    public static string Key(string text) => string.Concat(Plain(text).Where(char.IsLetterOrDigit));

    // Joiners, the Arabic stretch, and accents that are saved apart from their letters.
    private static bool IsOrnament(char letter) => letter is '\u200C' or '\u200D' or 'ـ' or (>= '\u0300' and <= '\u036F');

    private static char Plain(char letter) => letter switch
    {
        '−' or (>= '‐' and <= '―') => '-',
        >= '！' and <= '～' => (char)(letter - '！' + '!'),
        '،' => ',',
        '؛' => ';',
        '’' or '′' => '\'',
        '″' or '“' or '”' => '"',
        _ => Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Unaccented[at] : letter,
    };
}

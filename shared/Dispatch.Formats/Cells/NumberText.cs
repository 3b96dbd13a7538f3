using System.Globalization;
using System.Text.RegularExpressions;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Cells;

/// <summary>Numbers as people write them. The first reading takes a point as the decimal mark, and the second a comma.</summary>
internal static partial class NumberText
{
    public const string CurrencyWords =
        "usd|eur|gbp|irr|irt|azn|chf|aed|sar|try|inr|cad|aud|jpy|cny|rub|brl|mxn|zar|sek|nok|dkk|pln|czk|huf|iqd|egp"
        + "|rials?|tomans?|manats?|euros?|dollars?|rls|rs|kr|tl|zl|ریال|تومان|دلار|یورو";

    /// <summary>An amount of cash: it may carry a currency, and a blank or an accountant's dash is 0.</summary>
    public static Readings<decimal> Amount(Cell cell)
    {
        if (cell.IsNumber)
        {
            return Read(cell);
        }

        string text = Currency().Replace(Folding.Plain(cell.Text), "", 1).Trim();
        return text is "" or "-" or "--" ? Readings.Either<decimal>(0)
            : Read(text.EndsWith(",-", StringComparison.Ordinal) || text.EndsWith(".-", StringComparison.Ordinal) ? text[..^2] : text);
    }

    /// <summary>As it is written, in lower case.</summary>
    public static string? CurrencySignOf(string text) =>
        Currency().Match(Folding.Plain(text)) is { Success: true } sign ? sign.Value.TrimEnd('.') : null;

    public static string? CurrencyOf(Cell cell) => CurrencySignOf(cell.Text) is { } sign
        ? sign switch
        {
            "$" or "us$" or "dollar" or "dollars" or "دلار" => "usd",
            "€" or "euro" or "euros" or "یورو" => "eur",
            "£" => "gbp",
            "zl" => "pln",
            "₼" or "manat" or "manats" => "azn",
            "﷼" or "rial" or "rials" or "rls" or "ریال" => "irr",
            "toman" or "tomans" or "تومان" => "irt",
            var other => other,
        }
        : null;

    public static Readings<decimal> Read(Cell cell) => cell.IsNumber ? Readings.Either(Parse(cell.Text)) : Read(Folding.Plain(cell.Text));

    public static Readings<decimal> Read(string plain)
    {
        var (sign, digits) = Signed(plain);
        if (Scientific().Match(digits) is { Success: true } power)
        {
            // Excel saves twelve digits or more in this form, and drops all but the first few.
            var value = Parse(digits.Replace(',', '.'));
            int shown = power.Groups[1].Value.TrimEnd('0').Length;
            return Readings.Either(value >= 1e11m && shown > 1 && power.Groups[1].Length < 11 ? null : sign * value);
        }

        return new(sign * Under(digits, '.', ','), sign * Under(digits, ',', '.'));
    }

    /// <summary>Takes off the sign, which accountants write as brackets, and right-to-left text puts last.</summary>
    public static (int Sign, string Digits) Signed(string plain) => plain switch
    {
        ['(', .. var inner, ')'] => (-1, inner.Trim()),
        ['-', .. var rest] => (-1, rest.Trim()),
        [.. var rest, '-'] => (-1, rest.Trim()),
        ['+', .. var rest] => (1, rest.Trim()),
        _ => (1, plain),
    };

    private static decimal? Under(string digits, char decimalMark, char groupMark)
    {
        string marked = digits.Replace(groupMark, '_').Replace('٬', '_').Replace('\'', '_').Replace(' ', '_').Replace(decimalMark, '.')
            .Replace('٫', '.');
        return !digits.Contains('_') && Grouped().IsMatch(marked) ? Parse(marked.Replace("_", "")) : null;
    }

    private static decimal? Parse(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value : null;

    // Groups of three, or India's twos before a last three.
    [GeneratedRegex(@"\A(?:(?:[0-9]+|[1-9][0-9]{0,2}(?:_[0-9]{3})+|[1-9][0-9]?(?:_[0-9]{2})+_[0-9]{3})(?:\.[0-9]+)?|\.[0-9]+)\z")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"\A[0-9](?:[.,]([0-9]+))?e[+-]?[0-9]{1,2}\z")]
    private static partial Regex Scientific();

    [GeneratedRegex($@"(?<![0-9] ?(?=\D+[0-9]))(?:(?:us|r|c|a)?\p{{Sc}}|(?<!\p{{L}})(?:{CurrencyWords})(?!\p{{L}})\.?)")]
    private static partial Regex Currency();
}

using System.Text.RegularExpressions;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;

namespace Dispatch.Sheets.Imports;

/// <summary>A denomination as people write it in a cell or a header: "50", "€50", "GBP 20 notes", "50p", "collect 2 EUR coins".</summary>
internal sealed partial record Denomination(decimal Value)
{
    private const string CoinWords = "coins?|munzen?|monedas?|moedas?|سکه";
    private const string NoteWords = "(?:bank)?notes?|bills?|scheine?|billets?|billetes?|notas?|اسکناس|ایران ?چک";

    /// <summary>As it is written, such as € or gbp.</summary>
    public string? CurrencySign { get; init; }

    public bool Coin { get; init; }

    public LineKind? Kind { get; init; }

    /// <summary>A column so headed holds amounts, and not numbers of notes.</summary>
    public bool HeadsAmounts { get; init; }

    /// <summary>Nothing but its number says that it is one.</summary>
    public bool IsBare { get; init; }

    /// <returns>Null if the text is anything else.</returns>
    public static Denomination? Read(Cell cell, Convention? decimalMark)
    {
        string plain = Folding.Plain(cell.Text).Replace('_', ' ').Replace("ریالی", "ریال").Replace("تومانی", "تومان");
        if (plain.Length > InputRules.LongestId || Number().Matches(plain) is not [var number])
        {
            return null;
        }

        var readings = cell.IsNumber ? NumberText.Read(cell) : NumberText.Read(number.Groups["digits"].Value);
        bool inCents = number.Groups["cents"].Success;
        decimal? value = WholeOrOnly(readings, decimalMark) / (inCents ? 100 : 1);
        string words = $"{plain[..number.Index]} {plain[(number.Index + number.Length)..]}";
        string? sign = NumberText.CurrencySignOf(words);
        string rest = Folding.Key(Descriptions().Replace(sign is null ? words : words.Replace(sign, " ", StringComparison.Ordinal), ""));
        var kind = KindOf(rest);
        if (value is not > 0 || InputRules.AmountFault(value.Value, Limits.Amount) is not null || (rest.Length > 0 && kind is null))
        {
            return null;
        }

        return new(InputRules.Plain(value.Value))
        {
            CurrencySign = sign ?? (number.Groups["pence"].Success ? "£" : null),
            Coin = NamesCoins(words) == true,
            Kind = kind,
            HeadsAmounts = AmountWords().IsMatch(words),
            IsBare = sign is null && !inCents && NamesCoins(words) is null,
        };
    }

    /// <summary>True for "coin", false for "note", and null for a text that says neither.</summary>
    public static bool? NamesCoins(string plain)
    {
        var form = Form().Match(plain);
        return form.Success ? form.Groups["coin"].Success : null;
    }

    /// <summary>Neither a count nor a denomination has three decimals, so 2.000 is two thousand.</summary>
    public static decimal? WholeOrOnly(Readings<decimal> readings, Convention? decimalMark)
    {
        if (!readings.IsAmbiguous)
        {
            return readings.First ?? readings.Second;
        }

        return decimalMark is { } mark ? readings.Under(mark) : Math.Max(readings.First!.Value, readings.Second!.Value);
    }

    /// <summary>1, 2, 2.5 or 5 times a power of ten, as nearly all of the world's notes and coins are.</summary>
    public bool IsUsual()
    {
        decimal digits = 100 * Value;
        while (digits % 10 == 0)
        {
            digits /= 10;
        }

        return digits is 1 or 2 or 25 or 5;
    }

    private static LineKind? KindOf(string key)
    {
        if (Fields.Collect.Rank([key]) is not null)
        {
            return LineKind.Collect;
        }

        return Fields.Deliver.Rank([key]) is null ? null : LineKind.Deliver;
    }

    [GeneratedRegex(@"(?<digits>-?[0-9]+(?:[.,'٬٫ ][0-9]+)*)(?: ?(?<cents>c|cts?|cents?|(?<pence>p|pence))(?!\p{L})|'?s(?!\p{L}))?")]
    private static partial Regex Number();

    [GeneratedRegex($@"(?<!\p{{L}})(?:(?<coin>{CoinWords})|{NoteWords})(?!\p{{L}})")]
    private static partial Regex Form();

    [GeneratedRegex(@"(?<!\p{L})(?:amount|value|مبلغ)(?!\p{L})")]
    private static partial Regex AmountWords();

    [GeneratedRegex($@"(?<!\p{{L}})(?:{CoinWords}|{NoteWords}|amount|value|count|qty|pcs|number|no|of|in|to|x|مبلغ|تعداد)(?!\p{{L}})")]
    private static partial Regex Descriptions();
}

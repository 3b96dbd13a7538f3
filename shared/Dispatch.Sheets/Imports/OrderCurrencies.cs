using System.Text.RegularExpressions;
using Dispatch.Domain.Orders;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>The currency of each amount in a sheet of orders: in its cell, a column of currencies, its header, or the title.</summary>
/// <param name="money">Null if the network is not known.</param>
internal sealed partial class OrderCurrencies(SheetTable table, Money? money)
{
    private readonly string? _ofTitle = table.Header.Sheet.Rows.TakeWhile(row => row.Number < table.Header.Row.Number)
        .SelectMany(row => Stated().Matches(Folding.Plain(string.Join(' ', row.Cells.Select(cell => cell.Text)))))
        .Select(stated => NumberText.CurrencySignOf(stated.Groups[1].Value))
        .FirstOrDefault(sign => sign is not null);

    private readonly Dictionary<Field, string?> _ofHeaders =
        table.Header.Columns.Keys.ToDictionary(field => field, field => NumberText.CurrencySignOf(table[table.Header.Row, field].Text));

    private string? _first;

    /// <summary>Whether the vault has a currency, so that others can be told from it.</summary>
    public bool AreValued => money?.Currency is not null;

    /// <summary>The code for a line; null for the vault's own money.</summary>
    /// <param name="sign">What the line's denomination says.</param>
    public string? Of(Row row, Field field, string? sign = null)
    {
        var cell = table[row, field];
        sign ??= (cell.IsNumber ? null : NumberText.CurrencySignOf(cell.Text))
            ?? InColumn(row)
            ?? _ofHeaders.GetValueOrDefault(field)
            ?? cell.CurrencySign
            ?? _ofTitle;
        if (sign is null)
        {
            return null;
        }

        string code = Currencies.CodeOf(sign, money);
        if (money is null)
        {
            return code;
        }

        _first ??= code;
        bool isOwn = code == (money.Currency ?? _first);
        if (!isOwn && InputRules.RateFault(money, code) is { } fault)
        {
            table.Fault(row, field, fault);
        }

        return isOwn ? null : code;
    }

    /// <summary>Call it after the last row.</summary>
    /// <param name="ofPlainAmounts">The one currency that the amounts with no denomination named.</param>
    public void WarnIfTakenForOwn(string? ofPlainAmounts)
    {
        if (money is { Currency: null } && (_first ?? ofPlainAmounts?.ToUpperInvariant()) is { } code)
        {
            table.Warn($"its amounts in {code} are read as the vault's own money, since the vault has no currency");
        }
    }

    private string? InColumn(Row row)
    {
        string text = table[row, Fields.Currency].Text;
        return NumberText.CurrencySignOf(text) ?? (text.Any(char.IsLetter) ? Quote.Shorten(Folding.Key(text)) : null);
    }

    // "All amounts in GBP", "(GBP)" or "Currency: GBP", but not "insured to 2 million USD".
    [GeneratedRegex(@"(?:\bin |\(|\bcurrency:? |\bبه |\bارز:? )(\S+)")]
    private static partial Regex Stated();
}

using System.Text.RegularExpressions;
using Dispatch.Domain.Input;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>Refuses amounts that the rest of their table says are not whole amounts of one currency.</summary>
internal sealed partial class AmountUnits(SheetTable table)
{
    private readonly int? _currencyColumn = table.Has(Fields.Currency)
        ? table.Header.Columns[Fields.Currency]
        : table.Header.Unread.Cast<int?>()
            .FirstOrDefault(column => Fields.Currency.Rank(Field.KeysOf(table.Header.Row[column!.Value].Text)) is not null);

    /// <summary>The first that an amount has named.</summary>
    public string? Currency { get; private set; }

    public static bool GivesScale(Row row) => row.Cells.Any(cell => ScaleRemark().IsMatch(Folding.Plain(cell.Text)));

    /// <summary>For amounts whose headers are sites or denominations, so that only a title or a note can give their scale.</summary>
    public static void RefuseScaleRemark(SheetTable table)
    {
        if (table.ScaleRemark is { } remark)
        {
            table.Fault($"seems to count in thousands or millions, as {table.Call(remark)} says; give whole amounts");
        }
    }

    /// <summary>A scale may stand in the column's header, in a title, in a row of units or in a footnote.</summary>
    public void CheckScale(Field field)
    {
        string title = table.Title(field);
        var remark = table.ScaleRemark;
        if (!table.Header.Named.Contains(field) && (remark is not null || ScaleWord().IsMatch(Folding.Plain(title))))
        {
            string source = remark is null ? "" : $", as {table.Call(remark)} says";
            string cause = $"column {title} seems to count in thousands or millions{source}; give whole amounts, or take it as it stands";
            table.Fault(table.Header.WhichColumn(field, cause).Advising($" with --column {field.Name}=HEADER"));
        }
    }

    /// <summary>An amount's currency may stand in its cell, in a column of currencies, or in its column's header.</summary>
    public Finding? CurrencyFault(Row row, Field field)
    {
        string? currency = NumberText.CurrencyOf(table[row, field])
            ?? (_currencyColumn is { } column ? Named(row[column]) : null)
            ?? NumberText.CurrencyOf(table[table.Header.Row, field]);
        Currency ??= currency;
        if (currency is null || currency == Currency)
        {
            return null;
        }

        string cause = $"is in {currency.ToUpperInvariant()}, but an earlier amount is in {Currency!.ToUpperInvariant()}; convert it";
        return _currencyColumn is null
            ? cause
            : table.Header.WhichRows($"{cause}, or take one currency").Advising(" with --where HEADER=VALUE");
    }

    private static string? Named(Cell cell) =>
        NumberText.CurrencyOf(cell) ?? (cell.Text.Any(char.IsLetter) ? Quote.Shorten(Folding.Key(cell.Text)) : null);

    [GeneratedRegex(@"thousand|million|billion|\b(?:k|m|mn|mln|mio|bn|1?,?000s?)\b|\bk(?:usd|eur)|هزار|میلیون|میلیارد")]
    private static partial Regex ScaleWord();

    // Stricter than in a header: "Thousand Oaks" and "insured to 2 million" give no scale.
    [GeneratedRegex($$"""
        \b(?:thousands|millions|billions)\b | (?:\bin\ |\(|\A)(?:\p{Sc}|[a-z]{3}\ )?(?:thousand|million|billion|mn|mln|mio|bn)(?:\)|\z)
        | (?<![0-9]\ ?)(?:thousand|million|billion|mn|mln|mio|bn|هزار|میلیون|میلیارد)\ ?(?:{{NumberText.CurrencyWords}})\b
        | (?<![0-9])'000 | (?:\bin\ |\(\p{Sc}?|x\ ?)1?,?000s?(?:\)|\z) | \bبه\ (?:هزار|میلیون|میلیارد)\b
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ScaleRemark();
}

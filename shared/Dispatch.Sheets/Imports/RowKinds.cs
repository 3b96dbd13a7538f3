using System.Text.RegularExpressions;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>Tells the rows under a header that are not entries.</summary>
internal static partial class RowKinds
{
    /// <summary>
    /// A total's label stands in the id's column, in the first or, where the id is empty, in any. A branch <i>named</i> Total is kept.
    /// </summary>
    public static bool IsTotal(Row row, Header header, int idColumn) => row[idColumn].IsBlank
        ? row.Cells.Any(IsTotal)
        : IsTotal(row[idColumn]) || (IsTotal(row[0]) && Fields.Name.Rank(Field.KeysOf(header.Row[0].Text)) is null);

    /// <summary>Excel's subtotals read "North Total", but so may a filling station's branch; only their sums tell them apart.</summary>
    public static bool MentionsTotal(Cell cell) => cell.Text.Split(' ').Any(word => IsTotal(new Cell(word)));

    /// <summary>A sentence alone on its row, such as "Printed on 4 January", or a rule of dashes.</summary>
    public static bool IsNote(Row row) => row.Cells.Where(cell => !cell.IsBlank).ToList() switch
    {
        [{ Text: var text }] when text is ['#' or '*' or '`', not (>= '0' and <= '9'), ..] || text.Contains(": ")
            || text.Count(' '.Equals) >= 2 =>
            true,
        var cells => cells.TrueForAll(cell => cell.Text.Length >= 3 && !cell.Text.AsSpan().ContainsAnyExcept("-=_`")),
    };

    /// <summary>Just under the header, a row with no id and no digit, such as "-, degrees, degrees".</summary>
    public static bool GivesUnits(Row row, Header header, int idColumn) =>
        row.Number == header.Row.Number + 1 && row[idColumn].IsBlankOrDash && !row.Cells.Any(cell => cell.Text.Any(char.IsDigit));

    /// <summary>Printed reports repeat it on each page, and so do files that were joined.</summary>
    public static bool RepeatsHeader(Row row, Header header) =>
        header.Columns.Values.All(column => row[column].Text.Equals(header.Row[column].Text, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a separator in a value, such as an unquoted 120,000, has pushed the row's cells to the right.</summary>
    public static bool IsShifted(Row row, Header header, Lazy<int> usualWidth)
    {
        int width = header.Row.Cells.Count;
        bool SplitsNumber() => row.Cells.Zip(row.Cells.Skip(1)).Any(pair => SplitNumber().IsMatch($"{pair.First.Text},{pair.Second.Text}"));
        return header.Sheet.Separator is { } separator && row.Cells.Count > width
            && (row.Cells.Skip(width).Any(cell => !cell.IsBlank)
                || (separator == ',' && SplitsNumber() && row.Cells.Count > usualWidth.Value));
    }

    private static bool IsTotal(Cell cell) => cell.Text.Length is > 1 and < 80 && Total().IsMatch(Folding.Plain(cell.Text));

    [GeneratedRegex("""
        \A\W*(?:[0-9/.-]{8,10}\ )?
        (?:(?:grand|sub|overall|daily|day)[\ -]?)?
        (?:totals?|totale|totaal|sum|summe|gesamt|soma|cemi|toplam|جمع|مجموع|المجموع|الاجمالی|سرجمع)
        (?:\ ?کل|\ (?:general|geral|for|of|all|the|day|sites|branches|vehicles|vans|rows|amount|cash|شعب|روز)
          |:?\ [0-9][0-9/.-]*|\ ?\([^()]*\))*\W*\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Total();

    [GeneratedRegex(@"\A\D{0,4}[0-9]{1,3},[0-9]{3}(?:\.[0-9]+)?\z")]
    private static partial Regex SplitNumber();
}

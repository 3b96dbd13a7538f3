using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>
/// Reads measured amounts, which unlike ordered ones may be missing or have many decimals. All the columns share one decimal mark.
/// </summary>
internal sealed class FigureCells(SheetTable table, int[] columns)
{
    private static readonly HashSet<string> Gaps = ["", "-", "--", "?", "na", "n/a", "#n/a", "nan", "null", "none", "\\n"];

    private readonly Lazy<Convention?> _mark = new(() => SettleMark(table, columns));

    public static bool IsGap(Cell cell) => cell.Text.Length <= 4 && Gaps.Contains(Folding.Plain(cell.Text));

    public static bool IsNumber(Cell cell) => NumberText.Amount(cell) != default;

    /// <returns>Null for a gap, or a fault.</returns>
    public decimal? Read(Row row, int column)
    {
        var cell = row[column];
        if (IsGap(cell))
        {
            return null;
        }

        var readings = NumberText.Amount(cell);
        var mark = table.Options.DecimalMark ?? (readings.IsAmbiguous ? _mark.Value : readings.Proves ?? Convention.First);
        decimal? amount = mark is { } known ? readings.Under(known) : null;
        if (amount is >= 0 and <= Limits.Amount)
        {
            return InputRules.Plain(amount.Value);
        }

        var fault = amount is null ? AmountColumns.WhyUnread(cell, readings) : new Finding(amount < 0 ? "is below 0" : "is too large");
        table.Fault(row, column, fault);
        return null;
    }

    private static Convention? SettleMark(SheetTable table, int[] columns)
    {
        var evidence = new MarkEvidence();
        foreach (var row in table.Survey())
        {
            Array.ForEach(columns, column => evidence.Add(NumberText.Amount(row[column])));
        }

        if (evidence.Thousands is not null)
        {
            table.Warn(evidence.ThousandsWarning());
        }

        return evidence.Proved ?? evidence.Thousands;
    }
}

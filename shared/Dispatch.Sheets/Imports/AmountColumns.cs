using Dispatch.Domain.Input;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>Reads a table's amounts, settling each column's decimal mark from its own cells, or else from the other amounts'.</summary>
internal sealed class AmountColumns(SheetTable table, decimal most, params Field[] fields)
{
    private readonly AmountUnits _units = new(table);
    private Dictionary<Field, Convention?>? _marks;

    /// <summary>If not, an amount in another currency than the first is a fault.</summary>
    public bool MayMixCurrencies { get; init; }

    /// <inheritdoc cref="AmountUnits.Currency"/>
    public string? Currency => _units.Currency;

    public decimal Read(Row row, Field field)
    {
        var cell = table[row, field];
        var readings = NumberText.Amount(cell);
        var amount = Exact(table.Options.DecimalMark is { } stated ? readings.Under(stated)
            : !readings.IsAmbiguous ? readings.First ?? readings.Second
            : (_marks ??= SettleMarks())[field] is { } mark ? readings.Under(mark) : null);
        var fault = amount is { } value ? Finding.OrNone(InputRules.AmountFault(value, most)) : WhyUnread(cell, readings);
        fault ??= amount == 0 || MayMixCurrencies ? null : _units.CurrencyFault(row, field);
        if (fault is not null)
        {
            table.Fault(row, field, fault);
        }

        return fault is null ? InputRules.Plain(amount!.Value) : 0;
    }

    /// <summary>Call it after the last row, because a footnote may give the scale.</summary>
    public void CheckScales()
    {
        foreach (var field in fields.Where(table.Has))
        {
            _units.CheckScale(field);
        }
    }

    public static Finding WhyUnread(Cell cell, Readings<decimal> readings) => readings switch
    {
        { IsAmbiguous: true } => TableValues.WhichMark("its separator could mark thousands or decimals, and the column does not tell"),
        { Proves: not null } => new Doubt("does not use the decimal mark that was chosen", "decimal").Advising(" with --decimal"),
        _ when cell.Text.Contains("E+", StringComparison.OrdinalIgnoreCase) =>
            "was saved in scientific notation, which drops digits; save it as a plain number",
        _ when cell.Text.StartsWith('#') => "holds a spreadsheet error, or a formula with no saved result",
        _ => "is not an amount",
    };

    // A spreadsheet's arithmetic leaves noise in the sixteenth digit.
    private static decimal? Exact(decimal? amount) =>
        amount is { } value && Math.Abs(value - decimal.Round(value, 2)) <= Math.Max(1e-9m, Math.Abs(value) * 4e-16m)
            ? decimal.Round(value, 2)
            : amount;

    private Dictionary<Field, Convention?> SettleMarks()
    {
        var all = new MarkEvidence();
        var columns = fields.Where(table.Has).ToDictionary(field => field, _ => new MarkEvidence());
        foreach (var row in table.Survey())
        {
            foreach (var (field, column) in columns)
            {
                var readings = NumberText.Amount(table[row, field]);
                column.Add(readings);
                all.Add(readings);
            }
        }

        foreach (var field in columns.Keys.Where(field => columns[field].HasDoubts && all.Thousands is not null))
        {
            table.Warn(all.ThousandsWarning($"column {table.Title(field)}: "));
        }

        return columns.ToDictionary(column => column.Key, column => column.Value.Proved ?? all.Proved ?? all.Thousands);
    }
}

using Dispatch.Formats;

namespace Dispatch.Sheets;

/// <summary>Reads a table's amounts, settling each column's decimal mark from its own cells, or else from the other amounts'.</summary>
internal sealed class AmountColumns
{
    private readonly SheetTable _table;
    private readonly decimal _most;
    private readonly Dictionary<Field, Convention?> _marks = [];
    private readonly AmountUnits _units;

    public AmountColumns(SheetTable table, decimal most, params Field[] fields)
    {
        (_table, _most, _units) = (table, most, new(table));
        var columns = fields.Where(table.Has)
            .ToDictionary(field => field, field => table.Rows.Select(row => NumberText.Amount(table[row, field])).ToList());
        var all = columns.Values.SelectMany(column => column);
        foreach (var (field, column) in columns)
        {
            _marks[field] = table.Options.DecimalMark ?? Readings.Settle(column) ?? Readings.Settle(all);
            string title = table.Header.Title(table.Header.Columns[field]);
            if (_marks[field] is null && column.Exists(cell => cell.IsAmbiguous) && (_marks[field] = Thousands(all)) is { } mark)
            {
                table.Warn($"column {title}: the {(mark == Convention.First ? "comma" : "point")} is read as a thousands separator; "
                    + "--decimal says otherwise");
            }

            _units.CheckScale(field);
        }
    }

    public decimal Read(Row row, Field field)
    {
        var cell = _table[row, field];
        var readings = NumberText.Amount(cell);
        var amount = Exact(_table.Options.DecimalMark is { } stated ? readings.Under(stated)
            : !readings.IsAmbiguous ? readings.First ?? readings.Second
            : _marks[field] is { } mark ? readings.Under(mark) : null);
        string? fault = amount is { } value ? InputRules.AmountFault(value, _most)
            : readings.IsAmbiguous
                ? "its separator could mark thousands or decimals, and the column does not tell; say --decimal point or --decimal comma"
            : readings.Proves is not null ? "does not use the decimal mark that --decimal names"
            : cell.Text.Contains("E+", StringComparison.OrdinalIgnoreCase)
                ? "was saved in scientific notation, which drops digits; save it as a plain number"
            : cell.Text.StartsWith('#') ? "holds a spreadsheet error, or a formula with no saved result"
            : "is not an amount";
        fault ??= amount == 0 ? null : _units.CurrencyFault(row, field);
        if (fault is not null)
        {
            _table.Fault(row, field, fault);
        }

        return fault is null ? InputRules.Plain(amount!.Value) : 0;
    }

    // A spreadsheet's arithmetic leaves noise in the sixteenth digit.
    private static decimal? Exact(decimal? amount) =>
        amount is { } value && Math.Abs(value - decimal.Round(value, 2)) <= Math.Max(1e-9m, Math.Abs(value) * 4e-16m)
            ? decimal.Round(value, 2)
            : amount;

    // Cash has no third decimal. So 85,000, or a column of 1,250 and its like, is in thousands; but a lone 1,234 may be a slip.
    private static Convention? Thousands(IEnumerable<Readings<decimal>> cells)
    {
        var doubtful = cells.Where(cell => cell.IsAmbiguous).Distinct().ToList();
        decimal[] values = [.. doubtful.Select(cell => Math.Max(cell.First!.Value, cell.Second!.Value))];
        return !cells.Any(cell => cell.Proves is not null)
            && (values.Any(value => value % 1000 == 0) || (values.Length >= 3 && values.Any(value => value % 10 == 0)))
            && doubtful.Select(cell => cell.First > cell.Second ? Convention.First : Convention.Second).Distinct().ToList() is [var only]
                ? only
                : null;
    }
}

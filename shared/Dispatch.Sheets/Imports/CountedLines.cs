using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>A row's lines by denomination: the one that the row is for, or one for each column that a denomination heads.</summary>
internal sealed class CountedLines
{
    private readonly SheetTable _table;
    private readonly OrderCurrencies _currencies;
    private readonly Field[] _columns;
    private readonly AmountColumns _amounts;

    public CountedLines(SheetTable table, OrderCurrencies currencies)
    {
        _table = table;
        _currencies = currencies;
        _columns = [.. table.Header.Columns.Keys.Where(field => field.Denomination is not null)];
        _amounts = new(table, Limits.Amount, [.. _columns.Where(field => field.Denomination!.HeadsAmounts)]) { MayMixCurrencies = true };
        bool hasTotals = table.Has(Fields.Deliver) || table.Has(Fields.Amount);
        if (!hasTotals && _columns.Any(field => !field.Denomination!.HeadsAmounts))
        {
            table.Warn("the columns that a denomination heads are read as numbers of notes or coins; for amounts, head them 'Amount 50'");
        }
    }

    public bool AreInColumns => _columns.Length > 0;

    public bool AreInRows => !AreInColumns && _table.Has(OrderFields.Denomination);

    /// <summary>Whether every column says which way its cash goes.</summary>
    public bool HaveKinds => AreInColumns && _columns.All(column => column.Denomination!.Kind is not null);

    /// <param name="kindOfRow">Asked only if a line needs it.</param>
    public IEnumerable<OrderLine> OfColumns(Row row, Func<LineKind> kindOfRow)
    {
        foreach (var field in _columns)
        {
            var denomination = field.Denomination!;
            long count = denomination.HeadsAmounts ? CountIn(_amounts.Read(row, field), denomination, row, field) : Count(row, field);
            if (count > 0)
            {
                yield return Line(row, field, denomination, denomination.Kind ?? kindOfRow(), count);
            }
        }
    }

    /// <param name="amounts">What the row gives as amounts, each with the field that it was read from.</param>
    /// <returns>Null if the row names no denomination and no count.</returns>
    public List<OrderLine>? OfRow(Row row, IReadOnlyList<(OrderLine Line, Field Field)> amounts, Func<LineKind> kindOfRow)
    {
        var cell = _table[row, OrderFields.Denomination];
        long count = Count(row, OrderFields.Count);
        if (count == 0 && Folding.Plain(cell.Text) is "" or "-" or "any" or "mixed" or "mix" or "مخلوط")
        {
            return null;
        }

        if (Denomination.Read(cell, _table.Options.DecimalMark) is not { } denomination)
        {
            _table.Fault(row, OrderFields.Denomination, $"must be a denomination such as 50, €0.50 or 20p, not {Quote.Of(cell.Text)}");
            return [];
        }

        denomination = denomination with { Coin = denomination.Coin || SaysCoin(row) };
        if (amounts.Count == 0)
        {
            return count > 0 ? [Line(row, OrderFields.Denomination, denomination, kindOfRow(), count)] : [];
        }

        var lines = amounts.Select(amount => Line(
            row, amount.Field, denomination, amount.Line.Kind, CountIn(amount.Line.Total(), denomination, row, amount.Field))).ToList();
        if (count > 0 && lines.TrueForAll(line => line.Count > 0) && lines.Sum(line => line.Count) != count)
        {
            _table.Fault(row, OrderFields.Count, "times the denomination is not the row's amount");
        }

        return lines;
    }

    /// <inheritdoc cref="AmountColumns.CheckScales"/>
    public void CheckScale()
    {
        // Their headers give no scale: the 1000 in "Amount 1000" is a denomination.
        if (_columns.Any(column => column.Denomination!.HeadsAmounts))
        {
            AmountUnits.RefuseScaleRemark(_table);
        }
    }

    private OrderLine Line(Row row, Field field, Denomination denomination, LineKind kind, long count)
    {
        var line = new OrderLine(kind, _currencies.Of(row, field, denomination.CurrencySign), denomination.Value, count)
        {
            Coin = denomination.Coin,
        };
        if (InputRules.AmountFault(line.Total(), Limits.Amount) is { } fault)
        {
            _table.Fault(row, field, $"makes a line that {fault}");
            return line with { Count = 0 };
        }

        return line;
    }

    private bool SaysCoin(Row row)
    {
        string form = Folding.Plain(_table[row, OrderFields.Coin].Text);
        return form is "yes" or "y" or "true" or "x" or "1" or "بله"
            || (Denomination.NamesCoins(form) ?? Denomination.NamesCoins(Folding.Plain(_table[row, Fields.Direction].Text))) == true;
    }

    private long CountIn(decimal amount, Denomination denomination, Row row, Field field)
    {
        decimal count = amount / denomination.Value;
        if (decimal.IsInteger(count) && count <= int.MaxValue)
        {
            return (long)count;
        }

        _table.Fault(row, field, "is not a whole number of notes or coins of its denomination");
        return 0;
    }

    private long Count(Row row, Field field)
    {
        var cell = _table[row, field];
        decimal? count = cell.IsBlankOrDash ? 0 : Denomination.WholeOrOnly(NumberText.Read(cell), _table.Options.DecimalMark);
        if (count is >= 0 and <= int.MaxValue && decimal.IsInteger(count.Value))
        {
            return (long)count;
        }

        _table.Fault(row, field, "must be a whole number of notes or coins, 0 or more");
        return 0;
    }
}

using Dispatch.Domain;

namespace Dispatch.Files;

/// <summary>A row's delivery and collection: from a column each, or from one amount and a column that says which it is.</summary>
internal sealed class DemandAmounts
{
    private readonly Table _table;
    private readonly AmountColumns _amounts;
    private readonly bool _single;
    private (decimal Deliver, decimal Collect, int Rows) _above;

    public DemandAmounts(Table table)
    {
        _table = table;
        _single = table.Has(Fields.Amount) && !table.Has(Fields.Deliver);
        _amounts = new(table, Limits.Amount, _single ? Fields.Amount : Fields.Deliver, Fields.Collect);
        if (_single && !table.Has(Fields.Direction))
        {
            table.Warn($"column {table.Header.Title(table.Header.Columns[Fields.Amount])} is read as deliveries; --column collect=HEADER "
                + "says otherwise");
        }

        bool lacksOne = !(_single || table.Has(Fields.Deliver)) || !(table.Has(Fields.Collect) || (_single && table.Has(Fields.Direction)));
        if (lacksOne && table.Header.Unread.Any())
        {
            string lacking = table.Has(Fields.Collect) ? "deliver" : "collect";
            table.Warn($"no column is read as '{lacking}', so it is 0; if one of those ignored holds it, say --column {lacking}=HEADER");
        }
    }

    public (decimal Deliver, decimal Collect) Read(Row row)
    {
        var (amount, collect) = (_amounts.Read(row, _single ? Fields.Amount : Fields.Deliver), _amounts.Read(row, Fields.Collect));
        if (!_single || !_table.Has(Fields.Direction) || amount == 0 || _table[row, Fields.DemandSite].IsBlank)
        {
            return (amount, collect);
        }

        string direction = _table[row, Fields.Direction].Text;
        bool collects = Fields.Collect.Rank(Field.KeysOf(direction)) is not null;
        if (!collects && Fields.Deliver.Rank(Field.KeysOf(direction)) is null)
        {
            _table.Fault(
                row, Fields.Direction, $"must be deliver or collect, not {Quote.Of(direction)}; if all are deliveries, say --column type=");
        }

        return collects ? (0, amount + collect) : (amount, collect);
    }

    public void Add(decimal deliver, decimal collect) => _above = (_above.Deliver + deliver, _above.Collect + collect, _above.Rows + 1);

    /// <summary>How a total with no label is known.</summary>
    public bool IsSumOfThoseAbove(decimal deliver, decimal collect) =>
        _above.Rows > 1 && deliver + collect > 0 && (deliver == _above.Deliver || deliver == 0)
            && (collect == _above.Collect || collect == 0);
}

using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>A row's delivery and collection: from a column each, or from one amount and a column that says which it is.</summary>
internal sealed class DemandAmounts
{
    private readonly SheetTable _table;
    private readonly AmountColumns _amounts;
    private readonly bool _single;
    private readonly Dictionary<string, bool?> _collectsByWord = [];
    private (decimal Deliver, decimal Collect, int Rows) _above, _group;

    public DemandAmounts(SheetTable table)
    {
        _table = table;
        _single = table.Has(Fields.Amount) && !table.Has(Fields.Deliver);
        _amounts = new(table, Limits.Amount, _single ? Fields.Amount : Fields.Deliver, Fields.Collect);
        if (_single && !table.Has(Fields.Direction))
        {
            table.Warn(table.Header.WhichColumn(Fields.Collect, $"column {table.Title(Fields.Amount)} is read as deliveries")
                .Advising("; --column collect=HEADER says otherwise"));
        }

        if (table.Options.CollectsByType.Count > 0 && !AreByType)
        {
            var lacking = _single ? Fields.Direction : Fields.Amount;
            table.Fault(table.Header.WhichColumn(lacking, "reading by type needs one column of amounts and one of types")
                .Advising("; name them with --column amount=HEADER and type=HEADER"));
        }

        // "Order" may as well head the orders' numbers, and "Amount" their cash.
        if (table.Has(Fields.Amount) && !_single && !table.Has(Fields.Collect) && !table.Header.Named.Contains(Fields.Deliver))
        {
            string cause = $"both {table.Title(Fields.Deliver)} and {table.Title(Fields.Amount)} could be 'deliver'";
            table.Fault(table.Header.WhichColumn(Fields.Deliver, cause).Advising("; choose with --column deliver=HEADER"));
        }

        bool lacksOne = !(_single || table.Has(Fields.Deliver)) || !(table.Has(Fields.Collect) || AreByType);
        if (lacksOne && table.Header.Unread.Any())
        {
            var lacking = table.Has(Fields.Collect) ? Fields.Deliver : Fields.Collect;
            table.Warn(table.Header.WhichColumn(lacking, $"no column is read as '{lacking.Name}', so it is 0")
                .Advising($"; if one of those ignored holds it, say --column {lacking.Name}=HEADER"));
        }
    }

    /// <summary>Whether a site that both takes and gives cash needs a row for each.</summary>
    public bool AreByType => _single && _table.Has(Fields.Direction);

    public (decimal Deliver, decimal Collect) Read(Row row)
    {
        var (amount, collect) = (_amounts.Read(row, _single ? Fields.Amount : Fields.Deliver), _amounts.Read(row, Fields.Collect));
        if (!AreByType || amount == 0 || _table[row, Fields.DemandSite].IsBlank)
        {
            return (amount, collect);
        }

        string word = _table[row, Fields.Direction].Text;
        if (!_collectsByWord.TryGetValue(word, out bool? collects))
        {
            collects = _collectsByWord[word] = Collects(word);
        }

        if (collects is null)
        {
            string shown = Quote.Shorten(word);
            var doubt = new Doubt($"must be deliver or collect, not {Quote.Of(word)}", "type") { About = shown };
            _table.Fault(row, Fields.Direction, doubt.Advising($"; say which it is with --type deliver={shown} or --type collect={shown}"));
        }

        return collects == true ? (0, amount + collect) : (amount, collect);
    }

    public void CheckScales() => _amounts.CheckScales();

    public void Add(decimal deliver, decimal collect)
    {
        _above = (_above.Deliver + deliver, _above.Collect + collect, _above.Rows + 1);
        _group = (_group.Deliver + deliver, _group.Collect + collect, _group.Rows + 1);
    }

    /// <summary>Whether these are the sums of all the rows above, or of those since the last such sum, whose group then ends.</summary>
    /// <param name="fewestRows">How many rows it takes to rule out chance.</param>
    public bool TakeAsTotal(decimal deliver, decimal collect, int fewestRows)
    {
        bool Sums((decimal Deliver, decimal Collect, int Rows) rows) => rows.Rows >= fewestRows && deliver + collect > 0
            && (deliver == rows.Deliver || deliver == 0) && (collect == rows.Collect || collect == 0);

        bool isTotal = Sums(_above) || Sums(_group);
        _group = isTotal ? default : _group;
        return isTotal;
    }

    private bool? Collects(string word)
    {
        if (_table.Options.CollectsByType.TryGetValue(Folding.Plain(word), out bool stated))
        {
            return stated;
        }

        string[] keys = Field.KeysOf(word);
        return Fields.Collect.Rank(keys) is not null ? true : Fields.Deliver.Rank(keys) is not null ? false : null;
    }
}

using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>A row's cash: from a column for each way, from one amount and a column that says which, or by denomination.</summary>
internal sealed class DemandAmounts
{
    private readonly SheetTable _table;
    private readonly AmountColumns _amounts;
    private readonly Money? _money;
    private readonly OrderCurrencies _currencies;
    private readonly CountedLines _counted;
    private readonly Field[] _fields;
    private readonly bool _single;
    private readonly Dictionary<string, bool?> _collectsByWord = [];
    private (decimal Deliver, decimal Collect, int Rows) _above, _group;

    public DemandAmounts(SheetTable table, Money? money)
    {
        _table = table;
        _single = table.Has(Fields.Amount) && !table.Has(Fields.Deliver);
        _money = money;
        _currencies = new(table, money);
        _counted = new(table, _currencies);
        _fields = [_single ? Fields.Amount : Fields.Deliver, Fields.Collect];
        _amounts = new(table, Limits.Amount, _fields) { MayMixCurrencies = _currencies.AreValued || IsCounted };
        if (IsCounted && !_single && !AreByType && !HasOwnColumns && !_counted.HaveKinds)
        {
            table.Warn(table.Header.WhichColumn(Fields.Direction, "no column says which way the cash goes, so it is read as deliveries")
                .Advising("; --column type=HEADER names one"));
        }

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
        if (lacksOne && !IsCounted && table.Header.Unread.Any())
        {
            var lacking = table.Has(Fields.Collect) ? Fields.Deliver : Fields.Collect;
            table.Warn(table.Header.WhichColumn(lacking, $"no column is read as '{lacking.Name}', so it is 0")
                .Advising($"; if one of those ignored holds it, say --column {lacking.Name}=HEADER"));
        }
    }

    /// <summary>Whether a site that both takes and gives cash needs a row for each.</summary>
    public bool AreByType => _table.Has(Fields.Direction) && (_single || (IsCounted && !HasOwnColumns));

    /// <summary>Whether the sheet gives denominations.</summary>
    public bool IsCounted => _counted.AreInRows || _counted.AreInColumns;

    private bool HasOwnColumns => _table.Has(Fields.Deliver) || _table.Has(Fields.Collect);

    /// <summary>The row's cash. An amount in no set denomination is a line too.</summary>
    public IReadOnlyList<OrderLine> Read(Row row)
    {
        LineKind? kind = null;
        LineKind KindOfRow() => kind ??= KindOf(row);
        var amounts = new List<(OrderLine Line, Field Field)>();
        foreach (var field in _fields)
        {
            if (_amounts.Read(row, field) is > 0 and var amount)
            {
                amounts.Add((new(field == Fields.Collect ? LineKind.Collect : KindOfRow()) { Amount = amount }, field));
            }
        }

        if (_counted.AreInRows && _counted.OfRow(row, amounts, KindOfRow) is { } ofRow)
        {
            return ofRow;
        }

        // Without a currency of its own, a vault takes plain amounts as release 1.0 did.
        bool namesCurrency = _currencies.AreValued || IsCounted;
        var loose = amounts.ConvertAll(each => namesCurrency ? each.Line with { Currency = _currencies.Of(row, each.Field) } : each.Line);
        return _counted.AreInColumns ? BesideColumns(row, loose, [.. _counted.OfColumns(row, KindOfRow)]) : loose;
    }

    /// <summary>Call it after the last row.</summary>
    public void Finish()
    {
        _amounts.CheckScales();
        _counted.CheckScale();
        _currencies.WarnIfTakenForOwn(_amounts.Currency);
    }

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

    // An amount beside denominations of its kind is their total.
    private List<OrderLine> BesideColumns(Row row, List<OrderLine> loose, List<OrderLine> counted)
    {
        var lines = new List<OrderLine>(counted);
        foreach (var amount in loose)
        {
            var parts = counted.FindAll(line => line.Kind == amount.Kind);
            decimal value = _money?.ExactValueOf(parts, amount.Kind) ?? 0;
            if (parts.Count == 0)
            {
                lines.Add(amount);
            }
            else if (parts.Sum(line => line.Total()) != amount.Total() && Math.Abs(value - amount.Total()) >= 0.01m)
            {
                _table.Fault(row, null, "its amount is not what its numbers of notes and coins add up to");
            }
        }

        return lines;
    }

    private LineKind KindOf(Row row)
    {
        if (!AreByType || _table[row, Fields.DemandSite].IsBlank)
        {
            return LineKind.Deliver;
        }

        string word = _table[row, Fields.Direction].Text;
        if (!_collectsByWord.TryGetValue(word, out bool? collects))
        {
            collects = _collectsByWord[word] = Collects(word);
        }

        if (collects is null && !(IsCounted && Denomination.NamesCoins(Folding.Plain(word)) is not null))
        {
            string shown = Quote.Shorten(word);
            var doubt = new Doubt($"must be deliver or collect, not {Quote.Of(word)}", "type") { About = shown };
            _table.Fault(row, Fields.Direction, doubt.Advising($"; say which it is with --type deliver={shown} or --type collect={shown}"));
        }

        return collects == true ? LineKind.Collect : LineKind.Deliver;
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

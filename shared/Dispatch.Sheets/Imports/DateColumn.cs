using Dispatch.Formats;
using NodaTime;

namespace Dispatch.Sheets;

/// <summary>Reads a column's dates, settling the order of day and month from all of them.</summary>
internal sealed class DateColumn
{
    private readonly SheetTable _table;
    private readonly Field _field;
    private readonly Dictionary<string, Readings<LocalDate>> _readings;
    private readonly Convention? _order;
    private readonly bool _mixesOrders;

    public DateColumn(SheetTable table, Field field, IEnumerable<string> texts)
    {
        (_table, _field) = (table, field);
        _readings = texts.Distinct().ToDictionary(text => text, DateText.Read);
        _order = table.Options.DateOrder ?? Readings.Settle(_readings.Values);
        _mixesOrders = _order is null && _readings.Values.Any(date => date.Proves is not null);
    }

    public LocalDate? Read(Row row, string text)
    {
        var readings = _readings[text];
        var date = _order is { } order ? readings.Under(order) : readings.First == readings.Second ? readings.First : null;
        if (date is null)
        {
            _table.Fault(row, _field, readings switch
            {
                { IsAmbiguous: true } => $"{Quote.Of(text)} could be {readings.First:uuuu-MM-dd} or {readings.Second:uuuu-MM-dd}; say "
                    + "--date-order dmy or --date-order mdy",
                { Proves: not null } when _mixesOrders =>
                    $"{Quote.Of(text)} has its day and month in the other order than another row; write them as 2027-01-04",
                { Proves: not null } => $"{Quote.Of(text)} is not in the order that --date-order names",
                _ => text.Length == 0 ? "has no date" : $"must be a date such as 2027-01-04 or 1405/10/14, not {Quote.Of(text)}",
            });
        }

        return date;
    }
}

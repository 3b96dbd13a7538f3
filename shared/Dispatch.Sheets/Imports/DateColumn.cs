using Dispatch.Domain.Input;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;
using NodaTime;

namespace Dispatch.Sheets.Imports;

/// <summary>Reads a column's dates, settling the order of day and month from all of them once one needs it.</summary>
/// <param name="textsOf">The dates in a cell.</param>
internal sealed class DateColumn(SheetTable table, Field field, Func<Cell, IEnumerable<string>> textsOf)
{
    private const int MostKept = 10_000;

    private readonly Dictionary<string, Readings<LocalDate>> _known = [];
    private Convention[]? _provedOrders;

    public LocalDate? Read(Row row, string text)
    {
        var readings = ReadingsOf(text);
        if (readings.First == readings.Second && readings.First is { } plain)
        {
            return plain;
        }

        var date = readings != default && Order() is { } order ? readings.Under(order) : null;
        if (date is null)
        {
            table.Fault(row, field, readings switch
            {
                { IsAmbiguous: true } =>
                    new Doubt($"{Quote.Of(text)} could be {readings.First:uuuu-MM-dd} or {readings.Second:uuuu-MM-dd}", "date-order")
                        .Advising("; say --date-order dmy or --date-order mdy"),
                { Proves: not null } when table.Options.DateOrder is null =>
                    $"{Quote.Of(text)} has its day and month in the other order than another row; write them as 2027-01-04",
                { Proves: not null } =>
                    new Doubt($"{Quote.Of(text)} is not in the order that was chosen", "date-order").Advising(" with --date-order"),
                _ => text.Length == 0 ? "has no date" : $"must be a date such as 2027-01-04 or 1405/10/14, not {Quote.Of(text)}",
            });
        }

        return date;
    }

    private Convention? Order() => table.Options.DateOrder ?? ((_provedOrders ??= ProvedOrders()) is [var only] ? only : null);

    private Convention[] ProvedOrders() =>
    [
        .. table.Survey().SelectMany(row => textsOf(table[row, field])).Select(text => ReadingsOf(text).Proves).OfType<Convention>()
            .Distinct().Take(2),
    ];

    private Readings<LocalDate> ReadingsOf(string text)
    {
        if (_known.Count == MostKept)
        {
            _known.Clear();
        }

        return _known.TryGetValue(text, out var known) ? known : _known[text] = DateText.Read(text);
    }
}

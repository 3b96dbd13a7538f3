using Dispatch.Domain.Input;
using Dispatch.Domain.Time;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Hours;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>Reads a table's times of day, settling from all of them whether 8.50 is ten to nine or half past eight.</summary>
internal sealed class TimeColumns(SheetTable table, params Field[] fields)
{
    private Lazy<Convention?> Dotted => field ??= new(() => table.Options.DottedTimes ?? Settle());

    /// <summary>Null if the cell is no time.</summary>
    /// <param name="part">Of a cell that holds more than one time.</param>
    public ClockTime? Find(Row row, Field column, Cell? part = null)
    {
        var readings = TimeText.Read(part ?? table[row, column]);
        if (!readings.IsAmbiguous)
        {
            return readings.First ?? readings.Second;
        }

        if (Dotted.Value is null)
        {
            string cause = $"{Quote.Of(table[row, column].Text)} could be {OpeningHoursText.Format(readings.First!.Value)} or "
                + OpeningHoursText.Format(readings.Second!.Value);
            table.Fault(row, column, new Doubt(cause, "dotted-times").Advising("; say --dotted-times minutes or --dotted-times decimal"));
        }

        return readings.Under(Dotted.Value ?? Convention.First);
    }

    /// <summary>Null if the cell is empty. Anything else that is no time is a fault.</summary>
    public ClockTime? Read(Row row, Field column)
    {
        string text = table[row, column].Text;
        var time = Find(row, column) ?? TimeText.Clock(Folding.Plain(text));
        if (time is null && !table[row, column].IsBlankOrDash)
        {
            table.Fault(row, column, $"must be a time such as 08:30, not {Quote.Of(text)}");
        }

        return time;
    }

    // Two digits after the point are minutes, as in 8.50, unless the table shows otherwise.
    private Convention? Settle()
    {
        var cells = table.Survey().SelectMany(row => fields.Where(table.Has).Select(column => table[row, column])).Distinct().ToList();
        return Readings.Settle(cells.Select(TimeText.Read))
            ?? (cells.TrueForAll(cell => TimeText.Read(cell) is { Proves: null } time
                && (!time.IsAmbiguous || cell.Text[^1] is '0' or '۰' or '٠'))
                ? Convention.First
                : null);
    }
}

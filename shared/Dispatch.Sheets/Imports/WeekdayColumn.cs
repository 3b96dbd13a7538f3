using Dispatch.Formats.Hours;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>The days of the week of a standing demand, spelled in any way that opening hours may spell them.</summary>
internal static class WeekdayColumn
{
    public static Field Field { get; } =
        new("weekdays", "weekday, days, day, days of week, day of week, visit days, روزهای هفته, روز هفته, روزها, روز");

    /// <returns>Sunday first. An empty cell means every day; null if the table has no such column.</returns>
    public static DayOfWeek[]? Read(SheetTable table, Row row)
    {
        if (!table.Has(Field))
        {
            return null;
        }

        string text = table[row, Field].Text;
        var reading = OpeningHoursText.Read($"{HoursColumns.Days(text)} 09:00-10:00");
        DayOfWeek[] days = [.. Enum.GetValues<DayOfWeek>().Where(day => reading?.Hours.Week[((int)day + 6) % 7].Count > 0)];
        if (reading is not { Caveats.Count: 0 } || days.Length == 0)
        {
            table.Fault(row, Field, $"must be days of the week, such as 'Mo-Fr' or 'Monday, Thursday', not {Quote.Of(text)}");
        }

        return days;
    }
}

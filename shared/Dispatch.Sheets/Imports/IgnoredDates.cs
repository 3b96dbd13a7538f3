using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;

namespace Dispatch.Sheets.Imports;

/// <summary>Finds the columns that are full of dates and are not read, since one of them may hold the demands' days.</summary>
internal static class IgnoredDates
{
    private const int RowsToSample = 1000;

    public static List<int> Columns(SheetTable table)
    {
        var sample = table.Header.Unread.Any() ? table.Survey().Take(RowsToSample).ToList() : [];
        return [.. table.Header.Unread.Where(column => IsFullOfDates(table.Header.Row[column].Text, sample.Select(row => row[column])))];
    }

    // Many an amount could be a spreadsheet's number for a day, so those count only under a header that speaks of dates.
    private static bool IsFullOfDates(string header, IEnumerable<Cell> column)
    {
        bool takesSerials = Folding.Key(header) is var key && (key.Contains("dat", StringComparison.Ordinal)
            || key.Contains("day", StringComparison.Ordinal));
        string[] texts = [.. column.Where(cell => !cell.IsBlank).Select(cell => cell.Text)];
        int dates = texts.Count(text => DateText.Read(text) != default && (takesSerials || !IsSerial(text)));
        return dates > 0 && 2 * dates > texts.Length;
    }

    private static bool IsSerial(string text) => text.Split('.', ',') is [{ Length: 5 }] or [{ Length: 5 }, _];
}

using System.Globalization;
using CsvHelper;
using NodaTime;

namespace Dispatch.Sheets.Exports;

internal static class CsvExport
{
    /// <param name="forExcel">False for a file that programs read, whose first heading must stand alone.</param>
    public static void Write(Stream stream, IEnumerable<string> headings, IEnumerable<object?[]> lines, bool forExcel = true)
    {
        // Without the byte-order mark, Excel shows Persian names in the wrong code page.
        using var csv = CsvWriter.Create(stream, new CsvWriterOptions { WriteByteOrderMark = forExcel }, leaveOpen: true);
        foreach (var line in lines.Prepend([.. headings]))
        {
            foreach (object? value in line)
            {
                string text = value switch
                {
                    string words => Guarded(words),
                    bool flag => flag ? "yes" : "no",
                    LocalDate date => $"{date:uuuu-MM-dd}",
                    decimal amount => amount.ToString(decimal.IsInteger(amount) ? "0" : "0.00", CultureInfo.InvariantCulture),
                    _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
                };
                csv.WriteField(text);
            }

            csv.EndRecord();
        }
    }

    // Where Excel splits at semicolons, a cell starts after each of them too, quotes or no quotes.
    private static string Guarded(string text) => !text.Contains(';') && !SheetLines.LooksLikeFormula(text.TrimStart('"'))
        ? text
        : string.Join(';', text.Split(';').Select(part => SheetLines.LooksLikeFormula(part.TrimStart('"')) ? $"'{part}" : part));
}

using ClosedXML.Excel;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Sheets.Exports;

/// <summary>A sheet for each day. Each vehicle starts a new page, so that a crew is handed its own route and no other.</summary>
internal static class WorkbookExport
{
    private static readonly int[] Widths = [11, 12, 6, 14, 36, 9, 22, 22, 22, 8, 11, 11, 70];

    public static void Write(Stream stream, IEnumerable<object?[]> lines)
    {
        using var workbook = new XLWorkbook();
        foreach (var day in lines.GroupBy(line => (LocalDate)line[0]!))
        {
            Fill(workbook.AddWorksheet($"{day.Key:uuuu-MM-dd}"), [.. day]);
        }

        if (workbook.Worksheets.Count == 0)
        {
            Fill(workbook.AddWorksheet("No routes"), []);
        }

        // The library needs a stream that it can read back.
        using var package = new MemoryStream();
        workbook.SaveAs(package);
        package.WriteTo(stream);
    }

    private static void Fill(IXLWorksheet sheet, List<object?[]> lines)
    {
        foreach (var (row, line) in lines.Prepend([.. SheetLines.Headings]).Index())
        {
            foreach (var (column, value) in line.Index())
            {
                Put(sheet.Cell(row + 1, column + 1), value);
            }

            if (row > 1 && !Equals(line[1], lines[row - 2][1]))
            {
                sheet.PageSetup.AddHorizontalPageBreak(row);
                sheet.Range(row + 1, 1, row + 1, line.Length).Style.Border.TopBorder = XLBorderStyleValues.Thin;
            }
        }

        foreach (var (column, width) in Widths.Index())
        {
            sheet.Column(column + 1).Width = width;
        }

        sheet.Row(1).Style.Font.Bold = true;
        sheet.SheetView.FreezeRows(1);
        sheet.PageSetup.SetPageOrientation(XLPageOrientation.Landscape).SetPagesWide(1).SetRowsToRepeatAtTop(1, 1);
    }

    private static void Put(IXLCell cell, object? value)
    {
        (XLCellValue Value, string? Format) content = value switch
        {
            // The apostrophe is not stored: it marks the cell as text even after someone edits it.
            string text => (SheetLines.LooksLikeFormula(text) || text.StartsWith('\'') ? $"'{text}" : text, null),
            LocalDate date => (date.ToDateTimeUnspecified(), "yyyy-mm-dd"),
            ClockTime { SecondPass: true } time => (time.ToString(), null),
            ClockTime time => (TimeSpan.FromSeconds(time.Seconds), "[hh]:mm:ss"),
            decimal amount => (amount, "#,##0.00"),
            _ => (XLCellValue.FromObject(value), null),
        };
        cell.Value = content.Value;
        if (content.Format is not null)
        {
            cell.Style.NumberFormat.Format = content.Format;
        }
    }
}

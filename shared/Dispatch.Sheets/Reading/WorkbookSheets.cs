using System.IO.Compression;
using Dispatch.Domain.Input;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace Dispatch.Sheets.Reading;

/// <summary>Lists a workbook's sheets. Their rows are streamed, because a library that loads them takes ten times their size.</summary>
internal static class WorkbookSheets
{
    public static List<Sheet> Read(SheetFile file) => OrRefusal(file, () =>
    {
        RefuseIfHuge(file);
        using var document = SpreadsheetDocument.Open(new MemoryStream(file.Content), isEditable: false);
        var book = document.WorkbookPart!;
        var cells = new WorkbookCells(book);
        var sheets = new List<Sheet>();
        foreach (var listed in book.Workbook.Sheets!.Elements<DocumentFormat.OpenXml.Spreadsheet.Sheet>())
        {
            if (book.GetPartById(listed.Id!) is WorksheetPart part)
            {
                var rows = new WorksheetRows(file.Content, part.Uri.OriginalString.TrimStart('/'), cells);
                bool isHidden = listed.State is { } state && state != SheetStateValues.Visible;
                sheets.Add(new(OrRefusal(file, rows.Read())) { Name = listed.Name, IsHidden = isHidden });
            }
        }

        return sheets;
    });

    private static IEnumerable<Row> OrRefusal(SheetFile file, IEnumerable<Row> rows)
    {
        using var each = rows.GetEnumerator();
        while (OrRefusal(file, each.MoveNext))
        {
            yield return each.Current;
        }
    }

    private static T OrRefusal<T>(SheetFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception damaged) when (damaged is not (BadInputException or OutOfMemoryException))
        {
            // A damaged package shows itself by a dozen kinds of exception.
            throw new BadInputException(file.Name, "is not a readable .xlsx workbook; save it again as .xlsx or CSV");
        }
    }

    // The stated sizes can be believed, because unpacking stops at them.
    private static void RefuseIfHuge(SheetFile file)
    {
        using var package = new ZipArchive(new MemoryStream(file.Content));
        if (package.Entries.Sum(entry => (double)(ulong)entry.Length) > SheetFile.LargestBytes)
        {
            throw SheetFile.TooLarge(file.Name, "unpacks to more than");
        }
    }
}

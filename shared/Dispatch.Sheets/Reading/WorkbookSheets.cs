using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Dispatch.Domain;
using Dispatch.Formats;

namespace Dispatch.Sheets;

internal static partial class WorkbookSheets
{
    private const int MostColumns = 500;

    public static Sheet[] Read(SheetFile file)
    {
        try
        {
            RefuseIfHuge(file);
            using var workbook = new XLWorkbook(new MemoryStream(file.Content));
            return
            [
                .. workbook.Worksheets.Select(sheet =>
                    new Sheet(Rows(sheet)) { Name = sheet.Name, IsHidden = sheet.Visibility != XLWorksheetVisibility.Visible }),
            ];
        }
        catch (Exception damaged) when (damaged is not (BadInputException or OutOfMemoryException))
        {
            // The library tells of a damaged package with a dozen kinds of exception.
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

    private static List<Row> Rows(IXLWorksheet sheet)
    {
        var rows = new SortedDictionary<int, List<Cell>>();
        foreach (var cell in sheet.CellsUsed(XLCellsUsedOptions.Contents).Where(cell => cell.Address.ColumnNumber <= MostColumns))
        {
            rows.TryAdd(cell.Address.RowNumber, []);
            Put(rows[cell.Address.RowNumber], cell.Address.ColumnNumber, Read(cell));
        }

        // A date or a name merged down over several rows holds for each of them. An amount must count only once.
        foreach (var merged in sheet.MergedRanges.Where(range => range.ColumnCount() == 1).Select(range => range.RangeAddress))
        {
            var (top, column) = (merged.FirstAddress.RowNumber, merged.FirstAddress.ColumnNumber);
            if (rows.GetValueOrDefault(top)?.ElementAtOrDefault(column - 1) is not { Raw: not null, IsNumber: false } shared
                || NumberText.Amount(shared) != default)
            {
                continue;
            }

            foreach (int number in Enumerable.Range(top + 1, merged.RowSpan - 1).TakeWhile(rows.ContainsKey))
            {
                Put(rows[number], column, shared);
            }
        }

        return [.. rows.Select(row => new Row(row.Key, row.Value) { IsHidden = sheet.Row(row.Key).IsHidden })];
    }

    private static void Put(List<Cell> row, int column, Cell cell)
    {
        row.AddRange(Enumerable.Repeat(Cell.Blank, Math.Max(0, column - row.Count)));
        row[column - 1] = cell;
    }

    // Formulas are never worked out here: their saved results are what the user saw.
    private static Cell Read(IXLCell cell) => cell.CachedValue switch
    {
        { IsBlank: true } => cell.HasFormula && cell.NeedsRecalculation ? new("#formula with no saved result") : Cell.Blank,
        { IsNumber: true } value => new(Digits(value.GetNumber(), cell), IsNumber: true),
        { IsTimeSpan: true } value => new(Clock(value.GetTimeSpan().TotalSeconds)),
        { IsDateTime: true } value when value.GetUnifiedNumber() < 2 => new(Clock(value.GetUnifiedNumber() * ClockTime.SecondsPerDay)),
        { IsDateTime: true } value =>
            new(value.GetDateTime().AddMilliseconds(500).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)),
        var value => new(value.ToString(CultureInfo.InvariantCulture)),
    };

    private static string Clock(double seconds) => new ClockTime((int)Math.Round(seconds)).ToString();

    // A format such as 0000 is how a numeric id shows its leading zeros.
    private static string Digits(double number, IXLCell cell) =>
        double.IsInteger(number) && number is >= 0 and < 1e15 && cell.Style.NumberFormat.Format is var format && Zeros().IsMatch(format)
            ? number.ToString(format, CultureInfo.InvariantCulture)
            : number.ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\A0{2,20}\z")]
    private static partial Regex Zeros();
}

using System.IO.Compression;
using ClosedXML.Excel;

namespace Dispatch.Benchmarks;

internal static class LargeInputs
{
    private const int SitesADay = 5000;

    public static void Write(Stream file, string kind, int size)
    {
        if (kind == "xlsx")
        {
            Workbook(file, size);
            return;
        }

        using var text = new StreamWriter(file);
        foreach (string line in kind == "csv" ? Demands(size).Select(row => string.Join(';', row)) : Scenario(size))
        {
            text.WriteLine(line);
        }
    }

    private static IEnumerable<string[]> Demands(int rows) => Enumerable.Range(0, rows)
        .Select(row =>
            new[] { $"{new DateOnly(2027, 1, 4).AddDays(row / SitesADay):O}", $"B{row % SitesADay}", $"{row * 7.25}", $"{row % 9}" })
        .Prepend(["date", "site", "deliver", "collect"]);

    // An empty workbook, with its sheet written over row by row: the library would hold every cell.
    private static void Workbook(Stream file, int rows)
    {
        const string Sheet = "xl/worksheets/sheet1.xml";
        using (var empty = new XLWorkbook())
        {
            empty.AddWorksheet();
            empty.SaveAs(file);
        }

        using var package = new ZipArchive(file, ZipArchiveMode.Update);
        package.GetEntry(Sheet)!.Delete();
        using var xml = new StreamWriter(package.CreateEntry(Sheet).Open());
        xml.Write("""<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>""");
        foreach (var (at, row) in Demands(rows).Index())
        {
            var cells = row.Select((text, column) => at > 0 && column > 1
                ? $"<c r='{"ABCD"[column]}{at + 1}'><v>{text}</v></c>"
                : $"<c r='{"ABCD"[column]}{at + 1}' t='inlineStr'><is><t>{text}</t></is></c>");
            xml.Write($"<row r='{at + 1}'>{string.Concat(cells)}</row>");
        }

        xml.Write("</sheetData></worksheet>");
    }

    private static IEnumerable<string> Scenario(int sites)
    {
        static string Place(int at) => $$"""{"id": "P{{at}}", "lat": 35, "lon": 51, "open": "08:00", "close": "15:00"}""";
        IEnumerable<string> Matrix() => Enumerable.Range(0, sites + 1).Select(from =>
            $"{(from > 0 ? "," : "")}[{string.Join(',', Enumerable.Range(0, sites + 1).Select(to => 10_000 + (from * to % 9973)))}]");

        string head = $$"""
            {"timeZone": "UTC", "vault": {{Place(0)}}, "sites": [{{string.Join(',', Enumerable.Range(1, sites).Select(Place))}}],
             "vehicles": [], "days": [], "travel": {"metres": [
            """;
        return Matrix().Prepend(head).Append("], \"seconds\": [").Concat(Matrix()).Append("]}}");
    }
}

using System.Text;
using ClosedXML.Excel;

namespace Dispatch.Sheets.Exports;

/// <summary>For each kind of sheet that can be uploaded: its headers, and rows that show how to fill it in.</summary>
internal static class SheetTemplates
{
    public const string CsvType = "text/csv";
    public const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    // No cell has a comma or a quote, so each is its own CSV.
    private static readonly Dictionary<string, string> Sheets = new()
    {
        ["sites"] = """
            id,name,kind,lat,lon,hours,holidays,service minutes,needs,shelter,pavement limit,address,phone,instructions,capacity,cassette
            B001,Market Street,branch,41.14961,-8.61099,Mo-Fr 08:30-15:00,2027-12-25,10,,yes,75000,12 Market Street,,Use the side door,,
            M002,Station,atm,41.14563,-8.61042,24/7,,15,narrow,no,,,,,200000,20000
            """,
        ["vehicles"] = """
            id,cash limit,from,until,max trips,break minutes,break after minutes,has,fixed cost,cost per km,cost per hour
            van-1,500000,08:00,17:00,2,30,270,narrow,140,0.8,45
            van-2,750000,,,1,,,,160,0.9,45
            """,
        ["demands"] = """
            date,site,deliver,collect,priority
            2027-01-04,B001,120000,45000,normal
            2027-01-04,M002,80000,0,high
            """,
        ["standing-demands"] = """
            site,weekdays,deliver,collect,priority
            B001,Mo-Fr,120000,45000,normal
            M002,Mo; Th,80000,0,high
            """,
        ["withdrawals"] = """
            site,date,withdrawn,balance
            M002,2026-01-02,18400,
            M002,2026-01-03,11260,74000
            """,
        ["points"] = """
            lat,lon
            41.14961,-8.61099
            41.14563,-8.61042
            """,
        ["people"] = """
            name,role,sites
            Sara Ahmadi,dispatcher,
            Rui Costa,branch,B001
            """,
    };

    public static IEnumerable<string> Names => Sheets.Keys;

    // Without the byte-order mark, Excel would save Persian names in another code page.
    public static byte[] Csv(string name) =>
        [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes($"{Sheets[name]}\n".ReplaceLineEndings("\r\n"))];

    /// <summary>Its columns are text, so that Excel drops no zero from an id and makes no date of a range of hours.</summary>
    public static byte[] Workbook(string name)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet(name);
        string[][] rows = [.. Sheets[name].ReplaceLineEndings("\n").Split('\n').Select(line => line.Split(','))];
        for (int column = 0; column < rows[0].Length; column++)
        {
            sheet.Column(column + 1).Style.NumberFormat.Format = "@";
            sheet.Column(column + 1).Width = 4 + rows.Max(row => row[column].Length);
            for (int row = 0; row < rows.Length; row++)
            {
                sheet.Cell(row + 1, column + 1).Value = rows[row][column];
            }
        }

        sheet.Row(1).Style.Font.Bold = true;
        sheet.SheetView.FreezeRows(1);
        using var package = new MemoryStream();
        workbook.SaveAs(package);
        return package.ToArray();
    }
}

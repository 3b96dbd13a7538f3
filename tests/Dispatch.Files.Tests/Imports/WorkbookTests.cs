using System.IO.Compression;
using Dispatch.Formats.Hours;
using Dispatch.Sheets.Imports;
using Dispatch.Sheets.Reading;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class WorkbookTests
{
    private static readonly SheetFile Book = Workbook(book =>
    {
        var sites = book.AddWorksheet("Branches");
        sites.Cell("B1").Value = "Our branches";
        sites.Cell("B3").InsertData(new object[][]
        {
            ["Code", "Lat", "Lon", "Open", "Close"],
            [7, 38.712, -9.125, new TimeSpan(8, 30, 0), 0.625],
            ["012", 38.75, -9.2, 8.3, new DateTime(2027, 1, 1, 14, 0, 0)],
        });
        sites.Cell("B4").Style.NumberFormat.Format = "000";
        foreach (string name in new[] { "Monday", "Tuesday" })
        {
            var day = book.AddWorksheet(name);
            day.Cell("A1").InsertData(new object[][]
            {
                ["Date", "Site", "Deliver"],
                [new DateTime(2027, 3, 4), "007", 0.1 + 0.2],
                [null, "012", 1234.5],
                [null, "Total"],
            });
            day.Range("A2:A3").Merge();
            day.Cell("C4").FormulaA1 = "SUM(C2:C3)";
        }

        book.Worksheet("Tuesday").Cell("C2").FormulaA1 = "1+1";
    });

    [Fact]
    public void Typed_cells_are_read_as_the_user_sees_them()
    {
        var sites = SiteImport.Read(Book, ImportOptions.None).Items;

        sites.Select(site => (site.Id, site.Position.Lat, OpeningHoursText.Format(site.Hours)))
            .ShouldBe([("007", 38.712, "Mo-Su 08:30-15:00"), ("012", 38.75, "Mo-Su 08:30-14:00")]);
        DemandImport.Read(Book, Options("sheet monday")).Items
            .ShouldBe([new(new(2027, 3, 4), new("007", 0.3m, 0)), new(new(2027, 3, 4), new("012", 1234.5m, 0))]);
    }

    [Fact]
    public void Two_sheets_that_fit_need_a_choice_and_a_formula_needs_its_result()
    {
        Faults(() => DemandImport.Read(Book, ImportOptions.None))
            .ShouldBe(["f: has orders on the sheets 'Monday', 'Tuesday'; choose with --sheet"]);
        Faults(() => DemandImport.Read(Book, Options("sheet Tuesday"))).Single().ShouldEndWith("a formula with no saved result");
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_or_is_cut_short_is_refused()
    {
        byte[] huge = Bytes(stream =>
        {
            using var package = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            using var entry = package.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open();
            entry.Write(new byte[SheetFile.LargestBytes + 1]);
        });

        Faults(() => SiteImport.Read(new("f", huge), ImportOptions.None)).ShouldBe(["f: unpacks to more than the limit of 100 MB"]);
        Faults(() => SiteImport.Read(new("f", Book.Content[..900]), ImportOptions.None)).Single().ShouldContain("not a readable .xlsx");
    }
}

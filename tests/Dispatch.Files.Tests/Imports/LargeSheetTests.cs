using Dispatch.Sheets.Imports;
using Dispatch.Sheets.Reading;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class LargeSheetTests
{
    [Fact]
    public void Reading_stops_at_the_limit_of_faults()
    {
        string[] faults = Faults(() => DemandImport.Read(Rows("site,deliver", 1000, row => $"S{row},x"), ImportOptions.None));

        faults.Length.ShouldBe(201);
        faults[^1].ShouldBe("f: was not read beyond row 201; mend these faults first");
    }

    [Fact]
    public void Reading_stops_well_after_a_lone_fault() =>
        Faults(() => DemandImport.Read(Rows("site,deliver", 50_010, row => $"S{row},{(row == 3 ? "x" : "5")}"), ImportOptions.None))
            .ShouldBe(["f, row 3, column 'deliver': is not an amount", "f: was not read beyond row 50003; mend these faults first"]);

    [Fact]
    public void A_list_for_a_network_is_refused_once_it_is_too_long()
    {
        var sheet = Rows("id,lat,lon,limit", 4, row => $"S{row},1,1,5");

        Faults(() => SiteImport.Read(sheet, ImportOptions.None, most: 3)).Single().ShouldStartWith("f: has over 3 sites");
        Faults(() => VehicleImport.Read(sheet, ImportOptions.None, most: 3)).Single().ShouldStartWith("f: has over 3 vans");
        SiteImport.Read(sheet, ImportOptions.None, most: 4).Items.Count.ShouldBe(4);
    }

    [Fact]
    public void A_row_with_no_end_is_refused_unread()
    {
        Faults(() => DemandImport.Read(Sheet($"site,deliver\nA,1\nB,\"{new string('7', 17 << 20)}"), ImportOptions.None))
            .ShouldBe(["f, row 3: has a quotation mark that is never closed, or is over 16 MB long"]);
        Faults(() => DemandImport.Read(Sheet($"site,deliver\nA,1{new string(',', 30_000)}"), ImportOptions.None))
            .ShouldBe(["f, row 2: has over 20000 cells"]);
    }

    private static SheetFile Rows(string header, int count, Func<int, string> rowAt) =>
        Sheet(string.Join('\n', Enumerable.Range(2, count).Select(rowAt).Prepend(header)));
}

using Dispatch.Domain.Networks;
using Dispatch.Sheets.Imports;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class WithdrawalImportTests
{
    private static readonly IReadOnlyList<Site> Sites = SiteImport.Read(
        Sheet("id,lat,lon,type,capacity,cassette\n007,1,1,Cash machine,\"200,000\",20000\nB,1,2,Branch with ATM,30 people,"),
        Options()).Items;

    [Fact]
    public void A_sheet_of_sites_tells_machines_from_branches_and_reads_only_their_capacities() =>
        Sites.Select(site => (site.Kind, site.Capacity, site.CassetteAmount))
            .ShouldBe([(SiteKind.Atm, 200_000, 20_000), (SiteKind.Branch, null, null)]);

    [Theory]
    [InlineData("site,date,amount\nA,2027-01-04,13.407\nB,2027-01-04,\nA,2027-01-13,5.64059\nB,2027-01-13,0\nB,2027-01-13,0")]
    [InlineData("Date;Weekday;A;B;Total\n04.01.2027;Monday;13,407;NA;13,407\n13.01.2027;Wednesday;5,64059;0;5,64059")]
    [InlineData("ATM Name,Transaction Date,No Of Withdrawals,Total amount Withdrawn,Amount withdrawn XYZ Card\n"
        + "A,4/1/2027,1,13.407,2\nB,4/1/2027,1,n/a,2\nA,13-01-2027,1,5.64059,2\nB,13-01-2027,1,0,2")]
    public void Rows_and_columns_give_the_same_days_and_a_blank_is_not_0(string text) =>
        WithdrawalImport.Read(Sheet(text), Options()).Items.Select(row => (row.Site, row.Date.Day, row.Withdrawn))
            .ShouldBe([("A", 4, 13.407m), ("B", 4, null), ("A", 13, 5.64059m), ("B", 13, 0)]);

    [Theory]
    [InlineData("site,date,withdrawn\n7,2027-01-04,-5", "row 2, column 'withdrawn': is below 0")]
    [InlineData("site,date,withdrawn\n7,2027-01-04,1.234", "thousands or decimals")]
    [InlineData("site,date,withdrawn\n7,2027-01-04,5\n007,2027-01-04,6", "'007' has other figures for 2027-01-04 on row 2")]
    [InlineData("site,date,balance\n7,2027-01-06,5", "2027-01-06 has not come yet")]
    [InlineData("site,date,balance (thousands)\n7,2027-01-04,5", "seems to count in thousands")]
    [InlineData("site,date,balance\n7,2027-01-03,300000\n7,2027-01-04,200001", "'007' on row 3 is more than the machine's capacity")]
    [InlineData("date,7,B\n2027-01-04,5,5", "'B' is not a cash machine")]
    [InlineData("site,date,notes\n7,2027-01-04,5", "has no column for 'withdrawn'")]
    [InlineData("date,7\n", "has no withdrawals")]
    public void A_fault_names_its_cause(string text, string cause) =>
        Faults(() => WithdrawalImport.Read(Sheet(text), Options(), Sites, today: new(2027, 1, 5)))
            .ShouldHaveSingleItem().ShouldContain(cause);
}

using Dispatch.Domain.Input;
using Dispatch.Domain.Orders;
using Dispatch.Domain.Time;
using Dispatch.Sheets.Imports;
using Dispatch.Sheets.Reading;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class OrderImportTests
{
    private const string ByRow = "site,type,currency,denomination,count,coin\n"
        + "A,deliver,EUR,50,2000,\nA,deliver,EUR,0.5,400,yes\nA,deliver,GBP,20,100,\nA,collect,EUR,20,50,";

    private static readonly Money Euros = new("EUR", new Dictionary<string, decimal> { ["GBP"] = 1.16m });

    [Theory]
    [InlineData(ByRow)]
    [InlineData("Branch;Denom;Qty;Direction\nA;€50;2.000;Delivery\nA;50c coin;400;Delivery\nA;£20;100;Delivery\nA;20;50;Pick-up")]
    [InlineData("site,ccy,face value,deliver,collect,form\nA,,50,100000,,note\nA,EUR,0.50,200,,coin\nA,GBP,20,2000,,\nA,,20,,1000,")]
    [InlineData("کد شعبه,نوع,ارز,قطع,تعداد,اسکناس یا سکه\nA,تحویل,یورو,۵۰,۲٬۰۰۰,اسکناس\nA,تحویل,یورو,۰٫۵,۴۰۰,سکه\nA,تحویل,پوند,۲۰,۱۰۰,\n"
        + "A,دریافت,یورو,۲۰,۵۰,")]
    [InlineData("site,€50,€0.50 coins,GBP 20,Collect EUR 20\nA,\"2,000\",400,100,50")]
    [InlineData("site,Deliver (50),50c coin,£20 notes,pickup 20s,Amount\nA,2000,400,100,50,102520")]
    [InlineData("site,Amount EUR 50,Amount 0.50 coin,Amount £20,Collect amount 20\nA,100000,200,2000,1000")]
    [InlineData("کد شعبه,اسکناس ۵۰ یورو,سکه ۰٫۵,اسکناس ۲۰ GBP,دریافت اسکناس ۲۰\nA,۲۰۰۰,۴۰۰,۱۰۰,۵۰")]
    public void A_row_or_a_column_for_each_denomination_gives_the_same_order(string text) =>
        Read(Sheet(text), Euros).ShouldHaveSingleItem().ShouldBe(new("A", 102_520, 1000)
        {
            Lines =
            [
                new(LineKind.Deliver, "EUR", 50, 2000),
                new(LineKind.Deliver, "EUR", 0.5m, 400) { Coin = true },
                new(LineKind.Deliver, "GBP", 20, 100),
                new(LineKind.Collect, "EUR", 20, 50),
            ],
        });

    [Theory]
    [InlineData("site,currency,deliver\nA,GBP,1000")]
    [InlineData("site,currency,deliver\nA,Sterling,1000")]
    [InlineData("site,deliver (GBP)\nA,1000")]
    [InlineData("site,deliver\nA,£1000")]
    [InlineData("All amounts in GBP\nsite,deliver\nA,1000")]
    public void A_sheet_all_in_pounds_is_converted_or_refused_for_want_of_a_rate(string text)
    {
        Read(Sheet(text), Euros).ShouldBe([new("A", 1160, 0) { Lines = [new(LineKind.Deliver, "GBP") { Amount = 1000 }] }]);
        Faults(() => Read(Sheet(text), new("EUR"))).ShouldHaveSingleItem().ShouldContain("is GBP, which has no rate in EUR");
    }

    [Theory]
    [InlineData("[$£-809]#,##0.00", 1160)]
    [InlineData("#,##0\\ [$GBP]", 1160)]
    [InlineData("[$-409]#,##0_£", 1000)]
    public void A_workbook_may_show_the_currency_by_a_format(string format, int value) =>
        Read(
            Workbook(book =>
            {
                var sheet = book.AddWorksheet();
                sheet.Cell(1, 1).InsertData(new[] { new object[] { "site", "deliver" }, ["A", 1000] });
                sheet.Cell(2, 2).Style.NumberFormat.Format = format;
            }),
            Euros).Single().Deliver.ShouldBe(value);

    [Fact]
    public void Amounts_in_the_vaults_own_currency_stay_plain_and_a_shared_sign_is_its_own()
    {
        Read(Sheet("site,deliver\nA,€5"), Euros).ShouldBe([new("A", 5, 0)]);
        Read(Sheet("site,deliver\nA,$5"), new("CAD")).ShouldBe([new("A", 5, 0)]);
        Read(Sheet("site,currency,deliver\nA,EUR,5\nA,GBP,100"), Euros).Single().Deliver.ShouldBe(121);
    }

    [Fact]
    public void A_vault_with_no_currency_takes_one_as_its_own_with_a_warning_and_refuses_two()
    {
        var imported = DemandImport.Read(Sheet("site,deliver,collect\nA,£5,0"), ImportOptions.None, money: Money.Unnamed);

        imported.Items.Single().Demand.ShouldBe(new("A", 5, 0));
        imported.Warnings.ShouldHaveSingleItem().Cause.ShouldContain("in GBP are read as the vault's own money");
        Faults(() => Read(Sheet(ByRow), Money.Unnamed)).ShouldHaveSingleItem().ShouldContain("is GBP, and the vault has no currency");
    }

    [Theory]
    [InlineData("site,denomination,count\nA,50,1\nA,50,2", "row 3, column 'site': 'A' already has an order that day")]
    [InlineData("site,denomination,count\nA,50,1.5", "row 2, column 'count': must be a whole number")]
    [InlineData("site,denomination,count\nA,,4", "row 2, column 'denomination': must be a denomination")]
    [InlineData("site,denomination,amount\nA,50,120", "row 2, column 'amount': is not a whole number of notes")]
    [InlineData("site,denomination,count,amount\nA,50,3,100", "row 2, column 'count': times the denomination is not")]
    [InlineData("site,deliver,€50,€20\nA,100,1,1", "row 2: its amount is not what its numbers of notes")]
    [InlineData("site,deliver,from,until\nA,1,11:00,10:00", "row 2, column 'until': is before the appointment's start")]
    [InlineData("site,deliver,from\nA,1,11:00\nB,1,soon", "row 3, column 'from': must be a time")]
    public void What_does_not_add_up_is_refused_by_row_and_column(string text, string fault) =>
        Faults(() => Read(Sheet(text), Euros)).ShouldHaveSingleItem().ShouldStartWith($"f, {fault}");

    [Theory]
    [InlineData("site,deliver,PO number,Remarks,From,To,Ready at\nA,5,PO-17,=Side door,10:00,11:30 AM,9")]
    [InlineData("کد شعبه,تحویل,شماره سفارش,توضیحات,نوبت,زمان آماده شدن\nA,5,PO-۱۷,=Side door,۱۰:۰۰ تا ۱۱:۳۰,۹:۰۰")]
    public void A_row_gives_its_reference_note_and_appointment(string text) => Read(Sheet(text), Euros).Single().ShouldBe(new("A", 5, 0)
    {
        Reference = "PO-17",
        Note = "=Side door",
        From = ClockTime.At(10),
        Until = ClockTime.At(11, 30),
        ReadyAt = ClockTime.At(9),
    });

    [Theory]
    [InlineData("site,deliver,From,To\nA,5,Vault,Branch")]
    [InlineData("site,deliver,2025,2026\nA,5,70,80")]
    [InlineData("site,deliver,1,2\nA,5,70,80")]
    [InlineData("site,deliver,count\nA,5,three bags")]
    public void Columns_that_only_look_like_an_orders_are_not_read(string text) => Read(Sheet(text), Euros).ShouldBe([new("A", 5, 0)]);

    [Fact]
    public void The_samples_have_lines()
    {
        Read(SheetFile.Open(Sample("sheets/orders.csv")), Euros).Select(order => order.Deliver).ShouldBe([62_820, 100_000]);
        Read(SheetFile.Open(Sample("sheets/demands.csv")), Euros).ShouldAllBe(order => order.Lines.Count >= 2);
    }

    [Fact]
    public void Sites_have_an_address_a_phone_and_instructions()
    {
        var sheet = Sheet("id,lat,lon,نشانی,Tel,Crew instructions\nA,1,2,\"4 Rua Nova, Lisboa\",+351 21 000,Ring twice");

        var site = SiteImport.Read(sheet, ImportOptions.None).Items.Single();

        (site.Address, site.Phone, site.Instructions).ShouldBe(("4 Rua Nova, Lisboa", "+351 21 000", "Ring twice"));
    }

    [Fact]
    public void Damage_gives_orders_or_bad_input_and_never_a_crash() => ForAll(Damaged(ByRow, "\",;\n-.09e£ c"), 600, text =>
        (Record.Exception(() => Read(Sheet(text), Euros)) is null or BadInputException).ShouldBeTrue(text));

    private static Demand[] Read(SheetFile file, Money money) =>
        [.. DemandImport.Read(file, ImportOptions.None, money: money).Items.Select(row => row.Demand)];
}

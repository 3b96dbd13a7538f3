using System.Text;
using Dispatch.Domain.Input;
using Dispatch.Formats.Scenarios;
using Dispatch.Sheets.Imports;
using Dispatch.Sheets.Reading;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class DemandImportTests
{
    private const string Clean = "date,site,deliver,collect\n2027-01-14,007,120000,0\n2027-01-14,012,1250.5,30000\n";

    public static TheoryData<string> Resaved =>
    [
        "sep=;\r\nDate;Branch Code;Delivery (EUR);Pick-up\r\n14.01.2027;007;120.000;-\r\n14.01.2027;012;1.250,50 €;30.000\r\n",
        "Cash orders, week 2\n\nDATE\tSITE\tAmount to "
            + "deliver\tCollection\n1/14/27\t007\t$120,000\t\n\t\t\t\n1/14/27\t012\t$1,250.50\t$30,000\nTotal\t\t$121,250.50\t$30,000\n",
        "site , date , deliver , collect,\n\"=\"\"007\"\"\" , 46401 , \"120,000\" "
            + ",,\nsite,date,deliver,collect\n'012,46401,1250.5000000000002,30000,\n,,121250.5,30000\nPrinted on 13 January",
        "تاريخ,كد شعبه,مبلغ تحویل (ریال),جمع‌آوری\n۱۴۰۵/۱۰/۲۴,۰۰۷,۱۲۰٬۰۰۰,\n۱۴۰۵/۱۰/۲۴,\u200F٠١٢,۱۲۵۰٫۵,۳۰۰۰۰\n,جمع کل,۱,۲\n",
        "Thousand Oaks; insured to 2 million USD\ndate,site,Amount,\n,,Deliver,Collect\n"
            + "2027-01-14,007,120000,\n2027-01-14,012,1250.5,30000",
        "date,site,type,amount\n2027-01-14,007,Delivery,120000\n2027-01-14,012,Pick-up,30000\n2027-01-14,012,Delivery,1250.5",
        "date,site,deliver,collect\n2027-01-14,007,120000,\n,North Total,120000,0\n2027-01-14,012,1250.5,30000\n"
            + "South Total,,1250.5,30000\n,Grand Total,121250.5,30000",
        """
        [{"date": "2027-01-14", "demands": [{"site": "007", "deliver": 1.2e5}, {"site": "012", "collect": 30000, "deliver": 1250.500}]}]
        """,
        """{"2027-01-14": [{"site": "007", "deliver": 120000}, {"site": "012", "collect": 30000, "deliver": 1250.5}]}""",
        """{"date": "2027-01-14", "orders": {"007": {"deliver": 120000}, "012": {"collect": 30000, "deliver": 1250.5}}}""",
        "site,Transaction Date,deliver,collect\n007,2027-01-14,120000,0\n012,2027-01-14,1250.5,30000",
        "Datum;Filiale;Lieferung;Abholung\nDonnerstag, 14.01.2027;007;120.000;\nDonnerstag, 14.01.2027;012;1.250,5;30.000",
        "Tarih;Şube;İşlem türü;Tutar\n14.01.2027;007;TESLİMAT;120000\n14.01.2027;012;Tahsilat;30000\n14.01.2027;012;İkmal;1250,5",
    ];

    [Theory]
    [MemberData(nameof(Resaved))]
    public void A_resaved_sheet_gives_the_same_as_the_clean_one(string text)
    {
        Read(Sheet(text)).ShouldBe(Read(Sheet(Clean)));
        Read(Sheet(text, Encoding.Unicode)).ShouldBe(Read(Sheet(Clean)));
    }

    [Fact]
    public void A_branch_named_Total_is_kept_and_priorities_may_be_words() =>
        Read(Sheet("site,deliver,priority\nA,5,Low\nTotal Benfica,7,High\nC,1,فوری")).Select(demand => demand.Demand)
            .ShouldBe([new("A", 5, 0, -1), new("Total Benfica", 7, 0, 1), new("C", 1, 0, 2)]);

    [Theory]
    [InlineData("site,currency,deliver\nA,USD,1\nB,EUR,2", "f, row 3, column 'deliver'")]
    [InlineData("site,deliver (USD),collect (€)\nA,1,2", "f, row 2, column 'collect (€)'")]
    public void Currencies_are_not_mixed_wherever_they_are_named(string text, string place) =>
        Faults(() => Read(Sheet(text))).ShouldHaveSingleItem().ShouldStartWith($"{place}: is in EUR, but an earlier amount is in USD");

    [Theory]
    [InlineData("Reposición", "Recolección")]
    [InlineData("Livraison", "Ramassage")]
    [InlineData("Abastecimento", "Recolha")]
    [InlineData("Consegna", "Ritiro")]
    [InlineData("Levering", "Ophalen")]
    [InlineData("Dostawa", "Odbior")]
    [InlineData("Подкрепление", "Инкассация")]
    [InlineData("Çatdırılma", "İnkassasiya")]
    public void Types_are_read_in_many_languages(string deliver, string collect) =>
        Read(Sheet($"site,amount,type\nA,5,{deliver}\nB,7,{collect}")).Select(row => row.Demand).ShouldBe([new("A", 5, 0), new("B", 0, 7)]);

    [Fact]
    public void Any_other_word_for_a_type_is_asked_about_and_can_be_given_a_meaning()
    {
        var sheet = Sheet("site,amount,type\nA,5,Top-up\nB,7,Sweep");

        Faults(() => Read(sheet))[1].ShouldEndWith("say which it is with --type deliver=Sweep or --type collect=Sweep");
        Read(sheet, "type deliver=top-up", "type collect=SWEEP").Select(row => row.Demand).ShouldBe([new("A", 5, 0), new("B", 0, 7)]);
        Faults(() => Read(sheet, "type deliver=sweep", "type collect=SWEEP")).Single().ShouldContain("one meaning for each word");
    }

    [Fact]
    public void An_ignored_column_of_dates_is_warned_of_and_one_of_amounts_is_not()
    {
        const string Text = "site,Booked,deliver,collect,balance\nA,01.03.2027,5,0,46401\nB,02.03.2027,5,0,52000";

        DemandImport.Read(Sheet(Text), Options("date 2027-03-01")).Warnings.ShouldHaveSingleItem().Cause
            .ShouldStartWith("column 'Booked' is full of dates, and is not read");
        Faults(() => Read(Sheet(Text.Replace("\nB", "\nA")))).Single()
            .ShouldEndWith("if 'Booked' holds the days, say --column date=HEADER");
    }

    [Fact]
    public void Values_under_no_header_are_warned_of() =>
        DemandImport.Read(Sheet(",site,deliver,,collect\n0,A,1,2,3"), ImportOptions.None).Warnings.ShouldHaveSingleItem().Cause
            .ShouldBe("column 4 has values but no header, and is not read");

    [Fact]
    public void Two_deliveries_to_one_site_are_not_added_up() =>
        Faults(() => Read(Sheet("site,type,amount\nA,delivery,5\nA,collection,5\nA,delivery,5")))
            .ShouldBe(["f, row 4, column 'site': 'A' already has an order that day, on row 2"]);

    [Fact]
    public void The_Persian_sample_has_a_title_dashes_a_total_and_Solar_Hijri_dates()
    {
        var demands = Read(SheetFile.Open(Sample("sheets-fa/demands.csv")));

        demands.Count.ShouldBe(5);
        demands[2].ShouldBe(new(new(2027, 1, 4), new("103", 0, 15_750_000_000)));
    }

    [Theory]
    [InlineData("site;deliver\nA;1,234\nB;500", "f, row 2, column 'deliver': its separator could mark", "decimal point")]
    [InlineData(
        "site,date,deliver\nA,03/04/2027,5", "f, row 2, column 'date': '03/04/2027' could be 2027-04-03 or 2027-03-04", "date-order mdy")]
    [InlineData("site,deliver,colect\nA,1,2", "f, row 1: is 'colect' meant as 'collect'?", "column collect=colect")]
    [InlineData(
        "site,deliver (USD),deliver (EUR)\nA,1,2", "f, row 1: both 'deliver (USD)' and 'deliver (EUR)'", "column deliver=deliver (EUR)")]
    [InlineData("site,deliver (thousands)\nA,1", "f: column 'deliver (thousands)' seems to count in thousands",
        "column deliver=deliver (thousands)")]
    [InlineData("Cash orders\nAmounts in thousands\nsite,deliver\nA,1",
        "f: column 'deliver' seems to count in thousands or millions, as row 2", "column deliver=deliver")]
    [InlineData("(مبالغ به میلیون ریال)\nsite,deliver\nA,1", "f: column 'deliver' seems to count", "column deliver=deliver")]
    [InlineData("site,deliver\nA,1\n* All figures in EUR '000", "f: column 'deliver' seems to count", "column deliver=deliver")]
    [InlineData("site,deliver\n,million USD\nA,1", "f: column 'deliver' seems to count", "column deliver=deliver")]
    [InlineData("Order,Branch,Amount\n7001,A,500", "f: both 'Order' and 'Amount' could be 'deliver'", "column deliver=Amount")]
    [InlineData("wo,deliver\nA,1", "f, row 1: has no column for 'site'", "column site=wo")]
    public void What_is_in_doubt_is_refused_with_the_option_that_settles_it(string text, string fault, string option)
    {
        string refusal = Faults(() => Read(Sheet(text))).Single();

        refusal.ShouldStartWith(fault);
        refusal.ShouldContain($"--{option.Split('=')[0]}");
        Read(Sheet(text), option).ShouldNotBeEmpty();
    }

    [Fact]
    public void The_rest_of_a_column_settles_a_doubt()
    {
        Read(Sheet("site;deliver\nA;1,234\nB;1,000,000"))[0].Demand.Deliver.ShouldBe(1234);
        Read(Sheet("site;deliver\nA;1,250\nB;12,5"))[0].Demand.Deliver.ShouldBe(1.25m);
        Read(Sheet("site,date,deliver\nA,03/04/2027,5\nA,03/14/2027,5"))[0].Date.ShouldBe(new(2027, 3, 4));
        DemandImport.Read(Sheet("site;deliver\nA;85,000\nB;500"), ImportOptions.None).Warnings.Single().Cause.ShouldContain(
            "thousands separator");
    }

    [Fact]
    public void Every_fault_is_told_by_row_and_column_and_none_shows_an_amount() =>
        Faults(() => Read(Sheet("site,deliver,collect\nA,(777),7.7777\nA,$777,€777\nB,777,777,\n,77x,\nC,\"777\nD,777,0\n"))).ShouldBe(
        [
            "f, row 2, column 'deliver': must not be negative",
            "f, row 2, column 'collect': has more than two decimals",
            "f, row 3, column 'collect': is in EUR, but an earlier amount is in USD; convert it",
            "f, row 3, column 'site': 'A' already has an order that day, on row 2",
            "f, row 4: has 4 cells, but the header has 3; put quotes around a value that holds the separator",
            "f, row 5, column 'deliver': is not an amount",
            "f, row 5, column 'site': must not be empty",
            "f, row 6: has a quotation mark that is never closed",
        ]);

    [Fact]
    public void Sites_are_found_though_their_zeros_were_dropped_or_their_names_typed()
    {
        var sites = ScenarioFile.Read(Sample("scenario.json")).Network.Sites;

        var imported = DemandImport.Read(Sheet("branch,amount,type\n1,5,Delivery\nbelem,6,pickup"), ImportOptions.None, sites);

        imported.Items.Select(row => row.Demand).ShouldBe([new("001", 5, 0), new("002", 0, 6)]);
        imported.Warnings.Single().Cause.ShouldEndWith("'1' as 001 (row 2), 'belem' as 002 (row 3)");
        Faults(() => DemandImport.Read(Sheet("site,deliver\n9,5"), ImportOptions.None, sites)).Single()
            .ShouldEndWith("'9' is not a site of this network");
    }

    [Fact]
    public void Damage_gives_demands_or_bad_input_and_never_a_crash() => ForAll(Damaged(Clean, "\",;\n\t-.9/eE۴ ={["), 1500, text =>
        (Record.Exception(() => Read(Sheet(text))) is null or BadInputException).ShouldBeTrue(text));

    private static IReadOnlyList<DatedDemand> Read(SheetFile file, params string[] options) =>
        DemandImport.Read(file, Options(options)).Items;
}

using Dispatch.Domain.Input;
using Dispatch.Formats.Hours;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Imports;
using Dispatch.Sheets.Reading;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class SiteImportTests
{
    private const string Clean =
        "id,name,lat,lon,open,close,service minutes\n007,Belém,38.7,-9.2,08:30,15:00,7.5\n012,Total,38.75,-9.125,08:00,14:00,\n";

    [Theory]
    [InlineData(
        "Branch No.;Branch Name;Latitude (°);LNG;Opens;Closes;Service time\n007;Belém;38,7;-9,2;8.30;3 PM;0:07:30\n012;Total;38,75;9,125 "
            + "W;8 AM;14;5 min\nTotal;;77,45;;;;")]
    [InlineData(
        "code|name|coordinates|opening hours|service (s)\n007|Belém|38.7, -9.2|daily 8:30-15|450\n012|Total|(38.75,-9.125)|8am to 2pm|300")]
    [InlineData(
        "id,name,y,x,from,to,duration\n-,-,deg,deg,,,min\n007,Belém,38.7,-9.2,0.354166667,0.625,7.5\n"
        + "012,Total,38.75,-9.125,0.333333333,0.583333333,5")]
    [InlineData("""
        // Saved by hand.
        {"type": "FeatureCollection", "features": [
          {"id": "007", "properties": {"NAME": "Belém", "X": 399901, "Y": 135465, "opening_hours": "08:30-15:00", "serviceMinutes": 7.5},
           "geometry": {"type": "Point", "coordinates": ["-9.2", 38.7, 12]}},
          {"id": "012", "properties": {"NAME": "Total", "opening_hours": "08:00-14:00"},
           "geometry": {"type": "Polygon", "coordinates": [[[-9, 38.5], [-9.25, 38.5], [-9.25, 39], [-9, 38.5]]]}}]}
        """)]
    public void A_resaved_sheet_gives_the_same_as_the_clean_one(string text)
    {
        Read(Sheet(text)).ShouldBe(Read(Sheet(Clean)));
        Read(Sheet(text, CodePages.Western)).ShouldBe(Read(Sheet(Clean)));
    }

    [Fact]
    public void Persian_comes_back_from_its_Windows_code_page()
    {
        const string Text = "کد شعبه,نام شعبه,عرض جغرافیایی,طول جغرافیایی\n1,تجریش,35.8,51.4";

        Read(Sheet(Text.Replace('ی', 'ي'), CodePages.Arabic)).ShouldBe(Read(Sheet(Text)));
    }

    [Fact]
    public void A_stray_byte_or_a_pasted_line_does_not_spoil_the_rest()
    {
        byte[] bytes = [.. "id,lat,lon,name\n1,1,1,Alcântara São"u8, 0xE9, .. "\n2,1,1,Bel"u8, 0xE9, .. "m"u8];

        SiteImport.Read(new("f", bytes), ImportOptions.None).Items.Select(site => site.Name).ShouldBe(["Alcântara São\uFFFD", "Belém"]);
    }

    [Theory]
    [InlineData("sheets/branches.csv")]
    [InlineData("sheets-fa/branches.csv")]
    [InlineData("scenario.json")]
    public void What_is_printed_imports_as_the_same(string sample)
    {
        string printed = Read(SheetFile.Open(Sample(sample)));

        Read(Sheet(printed)).ShouldBe(printed);
        SiteImport.Read(SheetFile.Open(Sample(sample)), ImportOptions.None).Warnings.ShouldBeEmpty();
    }

    [Theory]
    [InlineData("open,close,lunch,working days", "8:00,16:00,12-13,Mon-Fri", "Mo-Fr 08:00-12:00,13:00-16:00")]
    [InlineData("Mon,Tue,Sat,Sun", "8-14,8-14,closed,", "Mo-Tu 08:00-14:00")]
    [InlineData("open,close,Fri,Sun", "8,16,8-12,-", "Mo-Th 08:00-16:00; Fr 08:00-12:00; Sa 08:00-16:00")]
    [InlineData("open,close", "8:30,4:30", "Mo-Su 08:30-16:30")]
    [InlineData("Hours,,Lunch,\n,,,From,To,From,To", "8:00,16:00,12:00,13:00", "Mo-Su 08:00-12:00,13:00-16:00")]
    [InlineData("Mo,Di,Mi,Do,Fr,Sa,So", "8-14,8-14,8-14,8-14,8-14,,geschlossen", "Mo-Fr 08:00-14:00")]
    [InlineData("Lu,Ma,Me,Di", "8h à 14h,8h à 14h,fermé,9h-12h", "Mo-Tu 08:00-14:00; Su 09:00-12:00")]
    [InlineData("Pazartesi,Salı,Pazar", "8-14,8-14,kapalı", "Mo-Tu 08:00-14:00")]
    [InlineData("open,close", "9,5", "Mo-Su 09:00-17:00")]
    [InlineData("hours", "Mon-Fri 08:30-4:30", "Mo-Fr 08:30-16:30")]
    [InlineData("open,close", "22:00,6:00", "Mo-Su 22:00-06:00")]
    [InlineData("open,close", "8.50,14.00", "Mo-Su 08:50-14:00")]
    [InlineData("open,close", "8.5,14.3", "Mo-Su 08:50-14:30")]
    [InlineData("open,close", "8.5,14.75", "Mo-Su 08:30-14:45")]
    public void Hours_come_from_whichever_columns_give_them(string header, string cells, string hours) =>
        OpeningHoursText.Format(SiteImport.Read(Sheet($"id,lat,lon,{header}\nA,1,1,{cells}"), ImportOptions.None).Items[0].Hours)
            .ShouldBe(hours);

    [Theory]
    [InlineData("hours", "Mo-Fr 09:00-05:00")]
    [InlineData("open,close", "09:00,05:00")]
    public void Hours_from_one_morning_to_the_next_are_named(string header, string cells) =>
        SiteImport.Read(Sheet($"id,lat,lon,{header}\nA,1,1,{cells}"), ImportOptions.None).Warnings.ShouldHaveSingleItem().Cause
            .ShouldStartWith("closes before it opens, which is read as the next morning");

    [Fact]
    public void Rows_without_readable_hours_get_the_default_and_are_named()
    {
        var imported = SiteImport.Read(
            Sheet("id,lat,lon,hours,holidays,kind\nA,1,1,,2027-03-21;1406/1/2,bank\nB,1,1,8 till late,,bank\nC,1,1,,,ATM\nD,,,,,police"),
            Options("default-hours Mo 08:00-10:00", "where kind=Bank", "where kind=atm"));

        imported.Items.Select(site => OpeningHoursText.Format(site.Hours)).ShouldBe(Enumerable.Repeat("Mo 08:00-10:00", 3));
        imported.Items[0].Hours.Holidays.ShouldBe([new(2027, 3, 21), new(2027, 3, 22)]);
        imported.Warnings.Select(warning => warning.Cause).ShouldBe(
        [
            "no hours, so given Mo 08:00-10:00 (--default-hours): A (row 2), C (row 4)",
            "hours that cannot be read, so given Mo 08:00-10:00 (--default-hours): B (row 3)",
        ]);
    }

    [Fact]
    public void Faults_name_their_row_and_column() =>
        Faults(() => Read(Sheet("id,lat,lon,open,close\nA,139.7,35.7,8.5,14\nA,1,,8,14\n1.23E+11,1,1,8,14"))).ShouldBe(
        [
            "f, row 2, column 'lat': must be a latitude from -90 to 90 degrees, not '139.7'; latitude and longitude look swapped, and if "
                + "all are, say --lat-lon swapped",
            "f, row 2, column 'open': '8.5' could be 08:50 or 08:30; say --dotted-times minutes or --dotted-times decimal",
            "f, row 3, column 'id': 'A' is also on row 2; to go by names and positions instead, say --column id=",
            "f, row 3, column 'lon': has no longitude; to leave out the rows with no position, say --no-position skip",
            "f, row 4, column 'id': '1.23E+11' is what a spreadsheet left of an id; format the column as text",
        ]);

    [Fact]
    public void Vehicles_take_shifts_in_minutes_or_hours() =>
        VehicleImport.Read(
            Sheet("Plate;Insurance limit;Shift (hours)\nAB-1;1.000.000;7,5\nAB-2;500.000;6:15\nAB-3;1;"), ImportOptions.None).Items
            .ShouldBe([new("AB-1", 1_000_000, 450), new("AB-2", 500_000, 375), new("AB-3", 1)]);

    [Fact]
    public void Points_without_a_position_are_named_and_left_out()
    {
        var sheet = Sheet("offence,Latitude,Longitude\nRobbery,38.9,-77\nRobbery,,\nRobbery,0,0\nTotal,38.9,-77");

        var points = PointImport.Read(sheet, ImportOptions.None);

        points.Items.ShouldBe([new(38.9, -77)]);
        points.Warnings.Select(warning => warning.Cause)
            .ShouldBe(["left out for want of a position: row 3, row 4", "left out as a total: row 5"]);
    }

    [Fact]
    public void Damage_gives_sites_or_bad_input_and_never_a_crash() => ForAll(Damaged(Clean, "\",;\n\t-.:9/eE۴ °"), 1000, text =>
        (Record.Exception(() => Read(Sheet(text))) is null or BadInputException).ShouldBeTrue(text));

    private static string Read(SheetFile file) => Spelled(ImportForms.Of(SiteImport.Read(file, ImportOptions.None).Items));
}

using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Hours;
using Dispatch.Sheets.Imports;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

/// <summary>Lists of sites as banks and open-data portals publish them.</summary>
public sealed class PublishedListTests
{
    private const string Features = """
        {"type": "FeatureCollection", "features": [
          {"id": "A", "properties": {"name": "Quay"}, "geometry": {"type": "Point", "coordinates": [4.5, 51.9]}},
          {"id": "B", "properties": {"name": "Mill"}, "geometry": {"type": "Point", "coordinates": [4.6, 51.8]}}]}
        """;

    [Theory]
    [InlineData($"var machines = {Features};\n")]
    [InlineData($"// Exported.\nexport const atms={Features}")]
    [InlineData($"window.data.atms = {Features}")]
    [InlineData($"```json\n{Features}\n```\n")]
    [InlineData($"show({Features});")]
    [InlineData("""{"A": {"name": "Quay", "lat": "51.9", "lon": "4.5"}, "B": {"name": "Mill", "lat": "51.8", "lon": "4.6"}}""")]
    [InlineData("""
        {"meta": {"count": 2}, "result": {"atms": {"A": {"name": "Quay", "at": {"geo": {"lat": 51.9, "lng": 4.5}}},
                                                   "B": {"name": "Mill", "at": {"geo": {"lat": 51.8, "lng": 4.6}}}}}}
        """)]
    [InlineData("""
        {"data": [{"Brand": [
          {"BrandName": "One", "ATM": [{"Identification": "A", "Services": [{"Name": "Cash"}],
            "Location": {"Site": {"Name": "Quay"}, "Geo": {"Coordinates": {"Latitude": "51.9", "Longitude": "4.5"}}}}]},
          {"BrandName": "Two", "ATM": [{"Identification": "B", "Manager": {"Name": "Not this"},
            "Location": {"Site": {"Name": "Mill"}, "Geo": {"Coordinates": {"Latitude": "51.8", "Longitude": "4.6"}}}}]}]}]}
        """)]
    [InlineData("""
        {"Port": [{"id": "A", "name": "Quay", "lat": 51.9, "lon": 4.5}], "Inland": [{"id": "B", "name": "Mill", "lat": 51.8, "lon": 4.6}]}
        """)]
    [InlineData("""
        {"features": [{"attributes": {"CODE": "A", "NAME": "Quay"}, "geometry": {"x": 4.5, "y": 51.9}},
                      {"attributes": {"CODE": "B", "NAME": "Mill"}, "geometry": {"x": 4.6, "y": 51.8}}]}
        """)]
    [InlineData("""
        {"elements": [{"id": "A", "lat": 51.9, "lon": 4.5, "tags": {"name": "Quay"}},
                      {"id": "B", "center": {"lat": 51.8, "lon": 4.6}, "tags": {"name": "Mill"}}]}
        """)]
    [InlineData("""
        [{"id": "A", "name": "Quay", "location": {"type": "Point", "coordinates": [4.5, 51.9]}},
         {"id": "B", "name": "Mill", "location": {"type": "Point", "coordinates": [4.6, 51.8]}}]
        """)]
    public void Sites_are_found_however_JSON_wraps_them(string text) =>
        Read(text).Items.Select(site => (site.Id, site.Name, site.Position))
            .ShouldBe([("A", "Quay", new Position(51.9, 4.5)), ("B", "Mill", new Position(51.8, 4.6))]);

    [Fact]
    public void Two_lists_that_fit_need_a_choice_and_an_inner_field_can_be_named()
    {
        const string Text = """
            {"v": 1, "net": {"n": 2, "banks": [{"id": "A", "lat": 1, "lon": 2}],
                             "atms": [{"id": "B", "lat": 3, "lon": 4, "site": {"label": "Mill"}}]}}
            """;

        Faults(() => Read(Text)).ShouldBe(["f: has sites on the sheets 'net.banks', 'net.atms'; choose with --sheet"]);
        Read(Text, "sheet net.atms", "column name=site.label").Items.Single().Name.ShouldBe("Mill");
    }

    [Theory]
    [InlineData("""[{"days": "Mo-Tu", "hours": "09:00-17:00"}, {"days": "We", "hours": "09:00-12:00"}]""")]
    [InlineData("""{"Monday": "9-5", "Tue": {"open": "09:00", "close": "17:00"}, "wed": [{"from": "9", "to": "12"}], "sun": null}""")]
    [InlineData("""
        [{"@type": "Spec", "dayOfWeek": ["https://schema.org/Monday", "Tuesday", "Wednesday"], "opens": "09:00", "closes": "12:00"},
         {"dayOfWeek": ["Monday", "Tuesday"], "opens": "12:00", "closes": "17:00"},
         {"dayOfWeek": "Sunday", "opens": "09:00", "closes": "12:00", "closed": true}]
        """)]
    [InlineData("""{"lundi": "9h-17h", "mardi": "9h-17h", "mercredi": "9h-12h", "jeudi": "fermé"}""")]
    public void Hours_may_be_lists_or_objects(string hours)
    {
        var imported = Read($$"""[{"id": "A", "lat": 1, "lon": 2, "openHours": {{hours}}}]""");

        OpeningHoursText.Format(imported.Items[0].Hours).ShouldBe("Mo-Tu 09:00-17:00; We 09:00-12:00");
        imported.Warnings.ShouldBeEmpty();
    }

    [Theory]
    [InlineData("""[{"days": "Mo-Fr", "hours": "09:00-17:00", "season": "summer"}]""", "a remark in brackets or quotes is not read")]
    [InlineData("""[{"days": "1-5", "hours": "09:00-17:00"}]""", "hours that cannot be read")]
    [InlineData("\"10:00-14:00 (I-V)\"", "a remark in brackets or quotes is not read")]
    [InlineData("\"Sat 1-5\"", "opens and closes before dawn")]
    [InlineData("\"by appointment\"", "hours that cannot be read")]
    public void What_is_not_read_of_a_sites_hours_names_the_site(string hours, string warning)
    {
        string cause = Read($$"""[{"id": "A", "lat": 1, "lon": 2, "hours": {{hours}}}]""").Warnings.ShouldHaveSingleItem().Cause;

        cause.ShouldStartWith(warning);
        cause.ShouldEndWith(": A (entry 1)");
    }

    [Fact]
    public void A_list_with_no_ids_gets_some_that_do_not_depend_on_its_order()
    {
        string[] rows = ["Harbour Bank,,50.1,8.1", "Harbour Bank,17,50.2,8.2", "Old Savings,,50.3,8.3", ",,50.4,8.4", ",,50.4,8.4"];
        Imported<Site> Of(IEnumerable<string> lines) => Read($"name,ref,lat,lon\n{string.Join('\n', lines)}");

        var imported = Of(rows);

        string[] ids = [.. imported.Items.Select(site => site.Id)];
        ids.ShouldBeUnique();
        ids[2].ShouldBe("Old Savings");
        ids[1].ShouldMatch("^Harbour Bank-[0-9a-f]{8}$");
        ids[4].ShouldBe($"{ids[3]}-2");
        Of([rows[1], "Harbour Bank,,50.9,8.9", rows[0]]).Items.Select(site => site.Id).Where((_, at) => at != 1).ShouldBe([ids[1], ids[0]]);
        imported.IgnoredColumns.ShouldBe(["ref"]);
        imported.Warnings.ShouldContain(warning => warning.Cause.Contains("an id is made") && warning.Cause.Contains($"{ids[0]} (row 2)"));
    }

    [Fact]
    public void A_mostly_empty_column_gives_way_to_the_next_that_could_be_the_id() =>
        Read("ref,objectid,lat,lon\n,1,1,1\n9,2,1,1\n,3,1,1").Items.Select(site => site.Id).ShouldBe(["1", "2", "3"]);

    [Fact]
    public void Rows_with_no_position_are_refused_with_an_offer_to_leave_them_out_by_name()
    {
        const string Text = "id,lat,lon,hours\nA,50,8,9-5\nB,,,9-5\nC,n/a,n/a,9-5\nD,0.0,0,9-5";

        Faults(() => Read(Text)).ShouldAllBe(fault => fault.EndsWith("say --no-position skip"));
        var imported = Read(Text, "no-position skip");
        imported.Items.ShouldHaveSingleItem().Id.ShouldBe("A");
        imported.Warnings.Single().Cause.ShouldBe("left out for want of a position: B (row 3), C (row 4), D (row 5)");
        Faults(() => Read($"{Text}\nE,500,8,9-5", "no-position skip")).Single().ShouldStartWith("f, row 6, column 'lat': must be a");
    }

    [Theory]
    [InlineData("id,lat,lon\nA,139.7,35.7")]
    [InlineData("id,position\nA,\"139.7, 35.7\"")]
    [InlineData("""{"id": "A", "geometry": {"type": "Point", "coordinates": [35.7, 139.7]}}""")]
    public void Swapped_positions_are_turned_round_when_asked(string text)
    {
        Faults(() => Read(text)).Single().ShouldEndWith("say --lat-lon swapped");
        Read(text, "lat-lon swapped").Items.Single().Position.ShouldBe(new(35.7, 139.7));
    }

    [Fact]
    public void JSON_that_is_too_deep_or_not_Unicode_is_told_as_that()
    {
        Faults(() => Read(new string('[', 65) + new string(']', 65))).Single().ShouldContain("is nested too deeply");
        Faults(() => Read("""[{"id": "\ud800", "lat": 1, "lon": 1}]""")).Single().ShouldContain("not valid Unicode");
        Faults(() => Read("var a = [\n{\"id\" 1}];")).Single().ShouldStartWith("f, line 2, column 7: malformed JSON");
    }

    [Fact]
    public void A_NUL_within_a_sheet_is_told_with_its_line() =>
        Faults(() => Read("id,lat,lon\nA,1,1\nB\0,1,1")).Single().ShouldStartWith("f, line 3: holds a NUL character");

    [Fact]
    public void Damage_gives_sites_or_bad_input_and_never_a_crash() => ForAll(Damaged(Features, "{}[]\",:.0 "), 1000, text =>
        (Record.Exception(() => Read(text)) is null or BadInputException).ShouldBeTrue(text));

    private static Imported<Site> Read(string text, params string[] options) => SiteImport.Read(Sheet(text), Options(options));
}

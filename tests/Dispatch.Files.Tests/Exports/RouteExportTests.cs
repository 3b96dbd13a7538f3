using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using ClosedXML.Excel;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Json;
using Dispatch.Formats.Plans;
using Dispatch.Formats.Scenarios;
using Dispatch.Sheets.Exports;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class RouteExportTests
{
    private static readonly string[] Names = ["=HYPERLINK(\"x\")", "-2+3;@SUM(1)", "'t Hoekje <&> ونک"];

    [Fact]
    public void A_CSV_route_sheet_follows_the_cash_and_keeps_names_as_text() =>
        Encoding.UTF8.GetString(Export(ExportFormat.Csv)).Split("\r\n").ShouldBe(
        [
            "\uFEFFdate,vehicle,stop,site,name,time,deliver,collect,on board,leg km,lat,lon,note",
            "2027-01-12,van-1,0,V,,08:30:00,0,165000.50,165000.50,0,38.7369,-9.1427,Load and leave.",
            "2027-01-12,van-1,1,001,\"'=HYPERLINK(\"\"x\"\")\",08:40:00,120000,0,45000.50,3.7,38.7112,-9.1381,",
            "2027-01-12,van-1,2,002,'-2+3;'@SUM(1),09:00:00,45000.50,30000,30000,7.6,38.6979,-9.2032,",
            "2027-01-12,van-1,3,003,'t Hoekje <&> ونک,09:30:00,0,80000,110000,10.4,38.7532,-9.1441,",
            "2027-01-12,van-1,4,V,,09:45:00,110000,0,0,2.3,38.7369,-9.1427,Unload. Amounts are in EUR. Roads © Mappers",
            "",
        ]);

    [Fact]
    public void A_workbook_holds_names_and_ids_as_text_and_amounts_as_numbers()
    {
        using var workbook = new XLWorkbook(new MemoryStream(Export(ExportFormat.Xlsx)));
        var sheet = workbook.Worksheet("2027-01-12");

        sheet.Range("E3:E5").Cells().Select(cell => cell.GetText()).ShouldBe(Names);
        sheet.CellsUsed().ShouldAllBe(cell => !cell.HasFormula);
        (sheet.Cell("D3").GetText(), sheet.Cell("F3").GetTimeSpan(), sheet.Cell("G4").GetDouble())
            .ShouldBe(("001", new(8, 40, 0), 45000.5));
    }

    [Fact]
    public void Maps_follow_the_roads_credit_them_and_hold_no_amount()
    {
        var map = JsonNode.Parse(Export(ExportFormat.GeoJson));
        var gpx = XDocument.Load(new MemoryStream(Export(ExportFormat.Gpx)));
        IEnumerable<XElement> All(string name) => gpx.Descendants(gpx.Root.Name.Namespace + name);

        map["features"][0]["geometry"]["coordinates"].ToJsonString()
            .ShouldStartWith("[[-9.1427,38.7369],[-9.14,38.72],[-9.1381,38.7112],[-9.2032");
        map["features"].AsArray().Select(feature => (string)feature["properties"]["kind"])
            .ShouldBe(["route", "vault", "stop", "stop", "stop"]);
        ((string)map["attribution"]).ShouldBe("© Mappers");
        All("desc").Select(text => text.Value).ShouldBe(["Roads © Mappers", .. Names]);
        (All("time").First().Value, All("rtept").Count(), All("trkpt").Count()).ShouldBe(("2027-01-12T08:30:00Z", 5, 6));
        $"{map}{gpx}".ShouldNotContain("120000");
    }

    [Fact]
    public void Every_export_tells_of_trips_and_breaks()
    {
        var json = ScenarioJson();
        json["vehicles"][0]["break"] = JsonNode.Parse("""{"minutes": 30, "afterMinutes": 240}""");
        var plans = PlanFile.Read(JsonInput.Parse("""
            {"days": [{"date": "2027-01-12", "routes": [
              {"vehicle": "van-1", "trip": 2, "depart": "11:00", "return": "13:00",
               "stops": [{"site": "003", "start": "11:30", "breakMinutes": 45}]},
              {"vehicle": "van-1", "depart": "09:00", "return": "10:00", "stops": [{"site": "001", "start": "09:20"}]}]}]}
            """));
        string Text(ExportFormat format) => Encoding.UTF8.GetString(
            Bytes(stream => RouteExport.Write(stream, format, ScenarioFile.Parse(json.ToJsonString()), plans, LegShapes.None)));

        Text(ExportFormat.Csv).Split("\r\n")[1..6].Select(line => line.Split(',')[^1]).ShouldBe(
        [
            "Trip 1. Load and leave.",
            "",
            "Unload. Reload for the next trip. Break of 30 minutes. Amounts are in EUR. Distances and times are the scenario's.",
            "Trip 2. Load and leave.",
            "Break of 45 minutes.",
        ]);
        var stop = JsonNode.Parse(Text(ExportFormat.GeoJson))["features"].AsArray()[^1]["properties"];
        ((int)stop["trip"], (int)stop["breakMinutes"]).ShouldBe((2, 45));
        Text(ExportFormat.Gpx).ShouldContain("<name>2027-01-12 van-1 trip 2</name>");
        Text(ExportFormat.Gpx).ShouldContain("<cmt>Break of 45 minutes</cmt>");
    }

    private static byte[] Export(ExportFormat format)
    {
        var json = ScenarioJson();
        for (int site = 0; site < Names.Length; site++)
        {
            json["sites"][site]["name"] = Names[site];
        }

        var shapes =
            new LegShapes(new Dictionary<(string, string), IReadOnlyList<Position>> { [("V", "001")] = [new(38.72, -9.14)] }, "© Mappers");
        return Bytes(stream => RouteExport.Write(
            stream, format, ScenarioFile.Parse(json.ToJsonString()), PlanFile.Read(Sample("hand-made-plan.json")), shapes));
    }
}

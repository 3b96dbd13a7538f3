using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using ClosedXML.Excel;
using Dispatch.Domain.Networks;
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
            "2027-01-12,van-1,4,V,,09:45:00,110000,0,0,2.3,38.7369,-9.1427,Unload. Roads © Mappers",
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

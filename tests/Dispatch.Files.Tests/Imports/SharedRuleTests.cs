using Dispatch.Domain.Orders;
using Dispatch.Formats.Hours;
using Dispatch.Formats.Scenarios;
using Dispatch.Sheets.Imports;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

/// <summary>Rules that hold in every column and every kind of file that they could apply to.</summary>
public sealed class SharedRuleTests
{
    private const string Scaled = "seems to count in thousands or millions";

    [Theory]
    [InlineData("id,lat,lon,type,capacity (thousands)\nM,1,1,ATM,200")]
    [InlineData("Amounts in thousands\nid,lat,lon,type,cassette\nM,1,1,ATM,20")]
    public void A_machine_s_amounts_in_thousands_are_refused(string text) =>
        Faults(() => SiteImport.Read(Sheet(text), Options())).ShouldHaveSingleItem().ShouldContain(Scaled);

    [Fact]
    public void The_scale_of_a_capacity_that_is_not_read_is_no_fault() =>
        SiteImport.Read(Sheet("id,lat,lon,type,capacity (thousands)\nB,1,1,branch,200"), Options()).Items[0].Capacity.ShouldBeNull();

    [Fact]
    public void A_van_s_costs_in_thousands_are_refused() =>
        Faults(() => VehicleImport.Read(Sheet("id,limit,fixed cost (thousand rials),cost/km\n1,500,140,800"), Options()))
            .ShouldHaveSingleItem().ShouldContain(Scaled);

    [Fact]
    public void Amounts_by_denomination_in_thousands_are_refused_but_a_note_of_a_thousand_is_not()
    {
        const string Orders = "site,Amount 50,Amount 1000\nA,100,2000";

        Faults(() => DemandImport.Read(Sheet($"Amounts in thousands\n{Orders}"), Options())).ShouldHaveSingleItem().ShouldContain(Scaled);
        DemandImport.Read(Sheet(Orders), Options()).Items[0].Demand.Deliver.ShouldBe(2100);
    }

    [Theory]
    [InlineData("-")]
    [InlineData("–")]
    [InlineData("—")]
    public void Any_dash_is_an_empty_cell(string dash)
    {
        string orders = $"site,€50,€20,from,note\nA,2,{dash},{dash},{dash}\nB,1,1,10:00,";
        string sites = $"id,lat,lon,hours,open,close,lunch,sunday\nA,1,1,{dash},08:00,16:00,{dash},{dash}";

        var order = DemandImport.Read(Sheet(orders), Options()).Items[0].Demand;
        var imported = SiteImport.Read(Sheet(sites), Options());

        order.ShouldBe(new("A", 100, 0) { Lines = [new(LineKind.Deliver, "EUR", 50, 2)] });
        OpeningHoursText.Format(imported.Items[0].Hours).ShouldBe("Mo-Sa 08:00-16:00");
        imported.Warnings.ShouldBeEmpty();
    }

    [Fact]
    public void A_cassette_that_does_not_fit_its_machine_is_refused_in_a_scenario_as_in_a_spreadsheet()
    {
        var scenario = ScenarioJson();
        var site = scenario["sites"][0].AsObject();
        site["capacity"] = 100;
        site["cassetteAmount"] = 200;

        Faults(() => ScenarioFile.Parse(scenario.ToJsonString()))
            .ShouldBe([$"sites[0].cassetteAmount: is more than the capacity of the machine '{site["id"]}'"]);
        Faults(() => SiteImport.Read(Sheet("id,lat,lon,type,capacity,cassette\nM,1,1,ATM,100,200"), Options()))
            .ShouldHaveSingleItem().ShouldEndWith("is more than the capacity of the machine 'M'");
    }
}

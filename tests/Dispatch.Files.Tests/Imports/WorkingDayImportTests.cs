using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Sheets.Imports;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class WorkingDayImportTests
{
    [Theory]
    [InlineData("""
        id,cash limit,from,until,max trips,break minutes,break after minutes,has,fixed cost,cost per km,cost per hour
        1,500,09:30,18:00,3,30,270,"narrow, coin",140,0.8,45
        """)]
    [InlineData("""
        Van;Limit;Shift start;Shift end;Trips;Break (min);Break after (h);Features;Daily cost (EUR);Cost/km;Hourly rate
        1;500;9.30;6 PM;3;30;4,5;Coin / Narrow;€140;0,80;45
        """)]
    [InlineData("""
        van,limit,working hours,trips,lunch break,break after,equipment,fixedCost,costPerKm,costPerHour
        1,500,9:30 - 18:00,3,0:30,4.5 h,narrow;coin,140,0.8,45
        """)]
    [InlineData("""
        شماره خودرو,سقف وجه,ساعت شروع,ساعت پایان,حداکثر سفر,مدت استراحت,استراحت پس از,امکانات,هزینهٔ ثابت,هزینه هر کیلومتر,هزینه ساعتی
        ۱,۵۰۰,۹:۳۰,۱۸:۰۰,۳,۳۰,۲۷۰,narrow، coin,۱۴۰,۰٫۸,۴۵
        """)]
    public void A_van_s_working_day_is_read_by_its_usual_headers(string text)
    {
        var imported = VehicleImport.Read(Sheet(text), Options());

        imported.Items.ShouldHaveSingleItem().ShouldBe(new("1", 500)
        {
            From = ClockTime.At(9, 30),
            Until = ClockTime.At(18),
            MaxTrips = 3,
            Break = new(30, 270),
            Has = ["coin", "narrow"],
            Costs = new(140, 0.8, 45),
        });
        imported.Warnings.ShouldBeEmpty();
    }

    [Fact]
    public void Empty_cells_leave_a_van_as_it_was_and_doubtful_ones_are_told()
    {
        var imported = VehicleImport.Read(
            Sheet("van,limit,from,until,trips,break,has,fixed cost,working hours\nA,5,,-,,,none,,\nB,5,22:00,06:00,,30,,,8"), Options());

        imported.Items.ShouldBe([new("A", 5), new Vehicle("B", 5) { From = ClockTime.At(22), Until = ClockTime.At(30) }]);
        string told = string.Join('\n', imported.Warnings);
        told.ShouldContain("read as the next morning");
        told.ShouldContain("gets no break");
        told.ShouldContain("is not one span");
    }

    [Theory]
    [InlineData("from", "soon", "must be a time such as 08:30")]
    [InlineData("trips", "2.5", "must be a whole number from 1 to 20")]
    [InlineData("cost per km", "-1", "must not be negative")]
    public void A_bad_cell_is_refused_with_its_row_and_column(string header, string cell, string cause) =>
        Faults(() => VehicleImport.Read(Sheet($"van,limit,{header}\nA,5,{cell}"), Options())).ShouldHaveSingleItem()
            .ShouldContain($"row 2, column '{header}': {cause}");

    [Theory]
    [InlineData("needs,shelter,pavement limit,walk minutes", "Narrow,yes,\"75,000\",2.5")]
    [InlineData("Requires,Rest stop,Carry limit (EUR),Walk time (s)", "narrow,X,75000,150")]
    [InlineData("نیازمندی,محل استراحت,سقف پیاده‌رو,زمان پیاده‌روی", "narrow,بله,۷۵۰۰۰,۲٫۵")]
    public void A_site_s_access_is_read_by_its_usual_headers(string headers, string cells)
    {
        var sites = SiteImport.Read(Sheet($"id,lat,lon,hours,{headers}\nA,1,2,8-17,{cells}\nB,1,3,8-17,,,,"), Options()).Items;

        sites.Select(site => $"{site.Needs} {site.Shelter} {site.PavementLimit} {site.WalkSeconds}")
            .ShouldBe(["narrow True 75000 150", " False  180"]);
    }
}

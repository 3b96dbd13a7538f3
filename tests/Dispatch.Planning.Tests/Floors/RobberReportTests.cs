using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Planning.Rounds;
using Dispatch.Publishing.Reports.Robbers;

namespace Dispatch.Planning.Tests;

public class RobberReportTests
{
    [Fact]
    public void All_the_cash_passes_the_only_street_and_the_map_peaks_at_the_reported_losses()
    {
        GridBlock[] street = [new((0, 0), (1, 0)), new((1, 0), (2, 0)), new((2, 0), (3, 0))];
        var day = StreetDay.Of(street, [StreetDay.At(0.1, 0), StreetDay.At(2.9, 0)], new Demand("S1", 600, 0));

        var (plan, report) = Play(day);

        var choke = report.Robbers.ChokePoints[0];
        choke.Share.ShouldBe(1, tolerance: 1e-9);
        choke.Target.Street.ShouldStartWith("Block ");
        report.Robbers.Robbers[1].Targets.ShouldAllBe(target => target.Street != null);
        report.Robbers.Guarded.Street.ShouldBe("Block 0");
        report.Map.Streets.Select(line => line.Street).ShouldBe(["Block 0", "Block 1", "Block 2"], ignoreOrder: true);
        report.Map.Streets.Max(line => line.Percents.Max()).ShouldBe(100);
        var door = report.Map.Kerbs.ShouldHaveSingleItem();
        int minutesBefore = (plan.Robbers[0].Targets[0].Watch.Value.Seconds - report.Map.Times[0].Seconds) / 60;
        door.Percents[minutesBefore / 15].ShouldBe(100);
    }

    [Fact]
    public void An_hour_more_is_estimated_only_where_it_gives_more_watches()
    {
        var network = TinyDay.Network(2, [1000, 1000], (_, _) => 1000);
        Site[] sites = [network.Sites[0] with { Hours = OpeningHours.Daily(ClockTime.At(15, 10), ClockTime.At(16)) }, network.Sites[1]];
        Demand[] demands = [new("S1", 600, 0), new("S2", 60, 0)];
        var day = TinyDay.Of(new(network.TimeZone, network.Vault, sites, network.Vehicles, network.Travel), demands);

        var narrow = Play(day).Report.Robbers.NarrowSites.ShouldHaveSingleItem();

        // Starts from 15:10 need two watches, and from 14:10 four. The vault shuts before a later hour could help.
        (narrow.Site, narrow.UsableMinutes, narrow.ExtraFrom).ShouldBe(("S1", 50, ClockTime.At(14, 10)));
        narrow.EstimatedTake.ShouldBe(narrow.Take / 2, tolerance: 1e-9);
    }

    [Fact]
    public void A_plan_of_release_1_0_has_an_empty_report()
    {
        var day = TinyDay.Even(vans: 1, 100);

        var report = RobberReport.Of(day, DayPlan.Of(day, new RoundPlanTimer(day).Of(new([[1]])), []));

        (report.Robbers.Robbers.Count, report.Robbers.AmbushFloor, report.Map.Kerbs.Count).ShouldBe((0, null, 0));
    }

    private static (DayPlan Plan, RobberReport Report) Play(PlanningDay day)
    {
        var plan = LocalRounds.Play(day, new(Seconds: null, Iterations: 3000), CancellationToken.None).Pick(day, 0.5);
        return (plan, RobberReport.Of(day.With(plan.Paths ?? []), plan));
    }
}

using Dispatch.Api.Custody;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Tests;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>Weeks of random orders on three trips, two of them one van's, through the pure decisions.</summary>
public sealed class SeededWeekTests
{
    private const int Weeks = 4;

    public static TheoryData<string> Misdeeds => [.. Enum.GetNames<Misdeed>()];

    [Theory]
    [MemberData(nameof(Misdeeds))]
    public void Each_planted_loss_opens_one_case_on_its_handover_and_an_honest_week_opens_none_whoever_is_late(string name)
    {
        var misdeed = Enum.Parse<Misdeed>(name);
        foreach (int seed in Enumerable.Range(1, Weeks))
        {
            var random = new Random(seed);
            foreach (var (weekday, lag) in Enum.GetValues<Lag>().Index())
            {
                var day = new CashDay(RandomDay(random, Town.Monday.PlusDays(weekday)));
                var script = new CashScript([.. day.Day.Log.Trips.Select(log => log.Plan)], misdeed, random);
                foreach (var line in script.AsHeard(lag))
                {
                    Say(day, line).Refusal.ShouldBeNull($"{line}");
                }

                day.CloseVault();
                day.Summary.ShouldBe(script.Expected, $"seed {seed}, {lag}");
                day.Cases.ShouldAllBe(each => each.IsOpen());
            }
        }
    }

    private static Platform.Events.Decision Say(CashDay day, CashLine line) => line.Figure switch
    {
        Figure.Packed => day.Pack(line.Site, [.. line.Seals.Zip(line.Bags)]),
        Figure.HandedToCrew => day.Load(line.Van, line.Seals),
        Figure.Loaded => day.Depart(line.Van, line.Amount, line.Seals, line.Trip),
        Figure.Delivered when line.Failed => day.Fail(line.Van, line.Site, line.Trip),
        Figure.Delivered => day.Stop(line.Van, line.Site, line.Amount, line.Taken, line.Seals, line.Trip),
        Figure.Received => day.Confirm(line.Site, line.Amount, line.Taken),
        Figure.Returned => day.Return(line.Van, line.Amount, line.Trip),
        _ => day.Count(line.Van, line.Amount, trip: line.Trip),
    };

    private static PublishedDay RandomDay(Random random, LocalDate date)
    {
        var builder = new DayBuilder { Date = date }.Van(5_000_000).Van(5_000_000);
        foreach (char site in "ABCDEFG")
        {
            builder.Site($"{site}", 1000m * random.Next(40, 200) + 0.25m, 1000m * random.Next(30, 90));
        }

        Route[] routes =
        [
            DayBuilder.Route("08:00 A@08:10 B@08:30 C@08:50 09:10"),
            DayBuilder.Route("11:00 D@11:10 E@11:30 11:50") with { Trip = 2 },
            DayBuilder.Route("09:00 F@09:10 G@09:30 09:50", "van-2"),
        ];
        return RepairTests.Published(builder.Build(), routes);
    }
}

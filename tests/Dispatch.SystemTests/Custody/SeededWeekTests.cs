using Dispatch.Api.Custody;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Tests;
using Dispatch.Publishing.Custody.Decisions;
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

    /// <summary>The audit works stored days' cases out again, so a digest never changes. A new rule adds a version, and a row.</summary>
    [Theory]
    [InlineData(RulesVersions.First, "7548 757343101fca9d44")]
    [InlineData(RulesVersions.Changes, "7548 757343101fca9d44")]
    public void Each_version_of_the_rules_opens_the_cases_that_it_always_did(int version, string digest)
    {
        var random = new Random(1);
        List<string> cases = [];
        foreach (var misdeed in Enum.GetValues<Misdeed>().SelectMany(misdeed => Enumerable.Repeat(misdeed, 6)))
        {
            var day = new CashDay(Under(version, RandomDay(random, Town.Monday)));
            var script = new CashScript([.. day.Day.Log.Trips.Select(log => log.Plan)], misdeed, random);
            var inDisorder = script.AsHeard(Lag.Nobody).Where(_ => random.Next(8) > 0).OrderBy(_ => random.Next()).ToList();
            foreach (var (place, line) in inDisorder.Index())
            {
                Say(day, line);
                cases.AddRange(day.Summary.Select(opened => $"{place} {opened}"));
            }

            day.CloseVault();
            cases.AddRange(day.Cases.Select(each => each.Opened.Difference)
                .Select(gap => $"{gap.ExpectedAs} {gap.Expected} {gap.StatedAs} {gap.Stated} {string.Join(' ', gap.Seals())}"));
        }

        Golden.Digest(cases).ShouldBe(digest);
    }

    [Fact]
    public void A_day_under_the_rules_of_a_later_release_is_not_judged()
    {
        var day = Under(RulesVersions.Current + 1, RandomDay(new(1), Town.Monday));

        Should.Throw<NewerFormatException>(() => Discrepancies.ToOpen(day.State, default));
    }

    private static PublishedDay Under(int version, PublishedDay day) =>
        PublishedDay.Of(day.State with { Closed = day.State.Closed with { RulesVersion = version } });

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

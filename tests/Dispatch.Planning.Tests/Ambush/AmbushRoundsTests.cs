using Dispatch.Domain;
using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Streets;
using Dispatch.Domain.Tests;
using Dispatch.Planning.Rounds;
using NodaTime;

namespace Dispatch.Planning.Tests;

public class AmbushRoundsTests
{
    private static readonly PlanningBudget Brief = new(Seconds: null, Iterations: 2000);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 60)];

    // Some days cross midnight or a change of the clocks, and some watches are no multiple of five minutes, or outlast the day.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_plan_of_an_awkward_days_lottery_passes_the_checker(int seed)
    {
        LocalDate clocksChange = seed % 2 == 0 ? new(2027, 3, 28) : new(2027, 10, 31);
        var random = seed % 3 == 0
            ? RandomDay.Of(seed, sites: 7, vans: 3, hours: 5, opens: 0, "Europe/London", clocksChange)
            : RandomDay.Of(seed, sites: 2 + (seed % 11), vans: 1 + (seed % 4), hours: 3, opens: seed % 5 == 0 ? 22 : 8);
        var rules = random.Network.Rules with { WatchMinutes = new[] { 30, 1, 7, 45, 2880 }[seed % 5], DetourPercent = 10 * (seed % 4) };
        var day = new PlanningDay(random.Network with { Rules = rules }, random.Date, random.Demands, random.History);

        var settlement = LocalRounds.Play(day, Brief with { Seed = seed }, CancellationToken.None);
        var plan = settlement.Pick(day, 0.5);

        PlanChecker.Check(day, plan).ShouldBeEmpty();
        SettlementChecker.Check(day, settlement, plan).ShouldBeEmpty();
    }

    [Fact]
    public void Days_on_a_map_keep_every_rule_against_each_other_and_draw_their_paths()
    {
        var network = Town() with { Rules = new() { DetourPercent = 50, Robbers = new(Kerb: 1, Street: 3, Link: 0) } };
        var history = History.None;
        for (int days = 0; days < 3; days++)
        {
            var day = new PlanningDay(network, new LocalDate(2027, 1, 4).PlusDays(days), DemandsOf(network), history);

            var plan = LocalRounds.Play(day, Brief with { Iterations = 8000 }, CancellationToken.None).Pick(day, 0.5);

            PlanChecker.Check(day, plan).ShouldBeEmpty();
            plan.Waivers.ShouldBeEmpty();
            plan.Unserved.ShouldBeEmpty();
            plan.AmbushLoss.Value.ShouldBeLessThan(0.4 * plan.AmbushLossIfKnown.Value);
            plan.Paths.CountBy(path => (path.From, path.To)).Max(link => link.Value).ShouldBeGreaterThan(1);
            history = history.After(network.Vault.Id, plan.Routes);
        }
    }

    [Theory]
    [InlineData(Policy.Shortest, 30)]
    [InlineData(Policy.Compromise, 30)]
    [InlineData(Policy.Lottery, 0)]
    internal void A_plan_that_plays_no_street_robber_drives_the_quickest_paths(Policy policy, int watchMinutes)
    {
        var network = Town();
        var day = TinyDay.Of(network with { Policy = policy, Rules = new() { WatchMinutes = watchMinutes } }, DemandsOf(network));

        var plan = LocalRounds.Play(day, Brief, CancellationToken.None).Pick(day, 0.5);

        PlanChecker.Check(day, plan).ShouldBeEmpty();
        plan.Paths.ShouldAllBe(path =>
            path.Seconds == network.Travel.Seconds(network.PlaceOf(path.From).Value, network.PlaceOf(path.To).Value));
        (plan.StreetLoss is null).ShouldBe(watchMinutes == 0);
    }

    [Fact]
    public void The_checker_refuses_a_path_that_is_missing_leaves_the_streets_or_understates_its_length()
    {
        var network = Town();
        var day = TinyDay.Of(network with { Policy = Policy.Shortest }, DemandsOf(network));
        var plan = LocalRounds.Play(day, Brief, CancellationToken.None).Pick(day, 0);
        var longest = plan.Paths.MaxBy(path => path.Metres);
        var line = EncodedLine.Decode(longest.Line);

        CodesWith(longest with { Line = EncodedLine.Encode([.. line[..2], .. line[3..]]) }).ShouldContain("path-not-on-map");
        CodesWith(longest with { Line = EncodedLine.Encode(line.Reverse()) }).ShouldContain("path-not-on-map");
        CodesWith(longest with { Metres = longest.Metres - 100 }).ShouldContain("path-mismeasured");
        Codes(plan with { Routes = [.. plan.Routes.Select(route => route with { ReturnPath = null })] }).ShouldContain("no-path");
        PlanChecker.Check(day, plan with { KerbLoss = plan.KerbLoss / 2 }).ShouldHaveSingleItem().Place.ShouldBe("kerbLoss");

        string[] Codes(DayPlan changed) => [.. PlanChecker.Check(day, changed).Select(fault => fault.Why.Code)];
        string[] CodesWith(StreetPath changed) =>
            Codes(plan with { Paths = [.. plan.Paths.Select(path => path == longest ? changed : path)] });
    }

    [Fact]
    public void Two_sites_whose_hours_pin_their_route_to_one_time_are_parted()
    {
        // Together they are the shortest way by a little, but only a van that leaves at 09:50 serves both without a wait.
        var day = new DayBuilder { Rules = DayBuilder.NoRules with { DetourPercent = 40, MaxWaitMinutes = 1 } }
            .Site("A", open: "08:00", close: "10:00").Site("B", open: "10:15", close: "12:15").Van().Van().Build();

        var plan = LocalRounds.Play(day, Brief with { Iterations = 20_000 }, CancellationToken.None).Pick(day, 0.5);

        plan.ShortestMetres.ShouldBe(15_000);
        plan.Lottery.Where(entry => entry.Routes.Count == 2).Sum(entry => entry.Probability).ShouldBeGreaterThan(0.9);
        plan.KerbLoss.Value.ShouldBeLessThan(3);
    }

    [Fact]
    public void A_site_that_misses_the_visit_gap_in_any_case_is_still_served_at_many_times()
    {
        var day = new DayBuilder { Rules = DayBuilder.NoRules with { VisitGapMinutes = 600 } }
            .Site("A").Van().After(DayBuilder.Route("11:50 A@12:00 12:15")).Build();

        var plan = LocalRounds.Play(day, Brief, CancellationToken.None).Pick(day, 0.5);

        PlanChecker.Check(day, plan).ShouldBeEmpty();
        plan.Waivers.ShouldHaveSingleItem().Rule.ShouldBe(SecurityRule.VisitGap);
        plan.KerbLoss.Value.ShouldBeLessThan(1);
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(600.0, false)]
    public void A_lottery_that_a_busy_processor_left_thin_goes_on_if_it_may_and_says_so_if_not(double? mostSeconds, bool isThin)
    {
        var day = TinyDay.Even(vans: 2, 100, 300, 200).With(network => network with { Rules = TinyDay.NoRules });
        var turn = RobberyGame.Open(day, new(Seconds: 5) { MostSeconds = mostSeconds }, workers: 1);
        double elapsed = 0;
        while (turn.Orders is [var order])
        {
            // Each round of the budget does next to nothing in its seconds.
            bool isOvertime = elapsed >= 4.5;
            var starved = order with { Budget = new(Seconds: null, Iterations: isOvertime ? 100_000 : 50) };
            elapsed += order.Budget.Seconds.Value;
            var proposal = RoundPlanner.Propose(day, starved, CancellationToken.None);
            turn = RobberyGame.Advance(day, turn.State, [proposal], TimeSpan.FromSeconds(elapsed));
        }

        turn.Settlement.IsThin.ShouldBe(isThin);
    }

    private static Demand[] DemandsOf(Network network) =>
        [.. network.Sites.Select((site, at) => new Demand(site.Id, 40 + (7 * at), at % 3 * 20))];

    private static Network Town()
    {
        var streets = new TinyStreets(rows: 4, columns: 4, new(1));
        var plain = TinyDay.Network(sites: 12, [500, 500, 500], (_, _) => 0);
        Site[] sites = [.. plain.Sites.Select((site, at) => site with { Position = streets.Along((2 * at) + 1, at % 2 == 0 ? 0.5 : 1) })];
        var vault = plain.Vault with { Position = streets.Along(10, 0.4), GuardedMetres = 1200 };
        return streets.Under(new(plain.TimeZone, vault, sites, plain.Vehicles, plain.Travel));
    }
}

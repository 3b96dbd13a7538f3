using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Tests;
using Dispatch.Domain.Time;
using Dispatch.Planning.Game;
using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Tests;

public class AwkwardStreetTests
{
    private static readonly PlanningBudget Brief = new(Seconds: null, Iterations: 600);

    // Places share a position, lie on junctions or off the map, and lose their street; robbers, watches and workers vary.
    [Theory]
    [MemberData(nameof(AmbushRoundsTests.Seeds), MemberType = typeof(AmbushRoundsTests))]
    public void Every_plan_of_a_lottery_on_awkward_streets_passes_the_checker(int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var plain = RandomDay.Of(seed, sites: 1 + (seed % 7), vans: 1 + (seed % 3), hours: Any(3, 8), opens: Any(8, 22));
        var streets = new TinyStreets(rows: Any(1, 2, 3), columns: 3, random);
        Position OnStreet() => streets.Along(random.Next(streets.Blocks), Any(0, 1, 0.5, 1 / 3.0, random.NextDouble()));
        var vault = plain.Network.Vault with { Position = OnStreet(), GuardedMetres = Any(0, 500, 100_000) };
        Position Anywhere() => Any(vault.Position, default, OnStreet(), OnStreet());
        Site[] sites = [.. plain.Network.Sites.Select(site => site with { Position = Anywhere() })];
        var network = new Network(plain.Network.TimeZone, vault, sites, plain.Network.Vehicles, plain.Network.Travel)
        {
            Rules = plain.Network.Rules with
            {
                WatchMinutes = Any(30, 1, 2880),
                DetourPercent = Any(0, 10, 100),
                Robbers = Any<RobberWeights>(new(), new(1, 0, 0), new(0, 1, 0)),
            },
        };
        network = streets.Under(network).Without(Any<Position[]>([], [], [OnStreet()], [vault.Position]));
        var day = new PlanningDay(network, plain.Date, plain.Demands, plain.History);

        var opening = RobberyGame.Open(day, Brief with { Seed = seed, Threads = Any(1, 2) }, workers: Any(1, 3));
        var settlement = LocalRounds.Play(day, opening, _ => { }, CancellationToken.None).Settlement;
        var plan = settlement.Pick(day, 0.5);

        PlanChecker.Check(day, plan).ShouldBeEmpty();
        SettlementChecker.Check(day, settlement, plan).ShouldBeEmpty();
    }

    [Fact]
    public void A_path_between_two_kerbs_that_are_centimetres_apart_is_a_legal_drive()
    {
        var streets = new TinyStreets(rows: 2, columns: 2, new(1));
        var plain = TinyDay.Network(sites: 12, [500], (_, _) => 0);
        Site[] sites = [.. plain.Sites.Select((site, at) => site with { Position = streets.Along(0, (1 / 3.0) + (1e-5 * (at - 6))) })];
        var vault = plain.Vault with { Position = streets.Along(1, 0.5) };
        var network = streets.Under(new(plain.TimeZone, vault, sites, plain.Vehicles, plain.Travel));
        var finder = streets.Map.FinderFor(network);

        var places = Enumerable.Range(1, sites.Length);
        var paths = places.SelectMany(from => places.Where(to => to != from), (from, to) => finder.Quickest(new(from, to)).Path);

        paths.ShouldAllBe(path => finder.Lay(path) != null && finder.Lay(path).Path.Metres == path.Metres);
    }

    [Fact]
    public void With_no_detour_allowed_every_plan_of_the_shortest_length_keeps_its_chance()
    {
        for (int shortPlans = 2; shortPlans < 60; shortPlans++)
        {
            long[] metres = [.. Enumerable.Repeat(396_613L, shortPlans), 397_000, 410_000];

            double[] chances = new DetourBudget(metres, budgetMetres: 396_613).Fit([.. metres.Select(_ => 1.0)]);

            chances[..shortPlans].Min().ShouldBe(1.0 / shortPlans, tolerance: 1e-4);
        }
    }

    [Theory]
    [InlineData(60, 0, null)]
    [InlineData(1800, 1700, 2)]
    public void A_kerbs_floor_allows_for_a_van_that_waits_and_is_served_in_no_time(int watchSeconds, int openSeconds, int? watches)
    {
        Interval[] starts = [new(36_000, 36_000 + openSeconds)];

        new Watches(watchSeconds).FewestMeeting(starts, staySeconds: 0, mayWait: true).ShouldBe(watches);
    }

    [Fact]
    public void A_day_with_no_route_has_its_street_loss_of_nothing_without_the_map_too()
    {
        var day = TinyDay.Of(TinyDay.Network(sites: 1, [500], (_, _) => 0), []);
        var plan = LocalRounds.Play(day, Brief, CancellationToken.None).Pick(day, 0.5);

        PlanChecker.Check(day, plan with { StreetLoss = 0 }).ShouldBeEmpty();
    }
}

using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Time;
using Dispatch.Planning.Floors;
using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Tests;

public class RobberFloorTests
{
    // From 08:00 to 16:00, both included, takes 17 watches of half an hour.
    private const double WatchesADay = 17;

    private static readonly GridBlock[] Ring = [new((0, 0), (1, 0)), new((1, 0), (1, 1)), new((1, 1), (0, 1)), new((0, 1), (0, 0))];

    [Theory]
    [InlineData(1800, 0, 1799, 0, 1)]
    [InlineData(1800, 0, 1800, 0, 2)]
    [InlineData(1800, 1, 2099, 300, 1)]
    [InlineData(720, 0, 1799, 0, 3)]
    [InlineData(60, 0, 1799, 0, null)]
    public void The_fewest_watches_meet_every_stay(int watchSeconds, int first, int last, int staySeconds, int? fewest) =>
        new Watches(watchSeconds).FewestMeeting([new(first, last)], staySeconds).ShouldBe(fewest);

    [Fact]
    public void A_site_that_opens_for_under_one_watch_gives_up_its_own_cash() =>
        KerbFloor.Of(BrieflyOpen(vans: 3, new Demand("S1", 100, 250)), [1], waived: false).ShouldBe(250);

    [Theory]
    [InlineData(1, 200)]
    [InlineData(3, 100)]
    public void With_few_vans_cash_stands_at_the_doors_before_its_own(int vans, double floor) =>
        // One van stands at three doors with 300, 200 and 100, in any order.
        KerbFloor.Of(BrieflyOpen(vans, new("S1", 100, 0), new("S2", 100, 0), new("S3", 100, 0)), [1, 2, 3], waived: false).ShouldBe(floor);

    [Fact]
    public void The_visit_gap_leaves_fewer_watches_unless_it_may_be_waived()
    {
        var open = TinyDay.Even(vans: 1, 1200);
        var history = History.None with { Visits = new Dictionary<string, IReadOnlyList<ClockTime>> { ["S1"] = [ClockTime.At(8)] } };
        var day = TinyDay.Of(open.Network with { Rules = new() { VisitGapMinutes = 6 * 60 } }, open.Demands, history);

        KerbFloor.Of(day, [1], waived: false).ShouldBe(1200.0 / 4);
        KerbFloor.Of(day, [1], waived: true).ShouldBe(1200.0 / 16);
    }

    [Fact]
    public void Deliveries_and_collections_share_both_sides_of_a_ring() =>
        FloorOn(Ring, StreetDay.At(0.6, 1), new("S1", 900, 800)).ShouldBe(1700 / 2 / WatchesADay, tolerance: 1e-9);

    [Fact]
    public void A_one_way_ring_has_one_way_out() =>
        FloorOn([.. Ring.Select(block => block with { IsOneWay = true })], StreetDay.At(0.6, 1), new("S1", 850, 0))
            .ShouldBe(850 / WatchesADay, tolerance: 1e-9);

    [Fact]
    public void A_dead_end_is_a_cut_by_itself() =>
        FloorOn([.. Ring, new((1, 1), (2, 1))], StreetDay.At(1.9, 1), new("S1", 900, 800)).ShouldBe(1700 / WatchesADay, tolerance: 1e-9);

    [Fact]
    public void Guarded_pieces_and_those_with_a_kerb_cannot_be_cut() => FloorOn(Ring, StreetDay.At(0.9, 0), new("S1", 900, 0)).ShouldBe(0);

    [Fact]
    public void No_real_lottery_is_below_a_floor_and_some_come_close()
    {
        List<(Robber Robber, double Share)> shares = [];
        for (int seed = 0; seed < 40; seed++)
        {
            var day = StreetDay.Random(seed);
            var plan = LocalRounds.Play(day, new(Seconds: null, Iterations: 6000, Seed: seed), CancellationToken.None).Pick(day, 0.5);

            plan.Robbers.Count.ShouldBe(3);
            plan.Robbers.ShouldAllBe(robber => robber.Floor <= robber.Loss * (1 + 1e-9), $"seed {seed}");
            plan.AmbushFloor().Value.ShouldBe(plan.Robbers.Sum(robber => robber.Weight * robber.Floor.Value));
            shares.AddRange(plan.Robbers.Select(robber => (robber.Robber, robber.Floor.Value / robber.Loss)));
        }

        shares.ShouldContain(share => share.Robber == Robber.Kerb && share.Share > 0.8);
        shares.ShouldContain(share => share.Robber == Robber.Street && share.Share > 0.5);
    }

    private static double FloorOn(GridBlock[] blocks, Position site, Demand demand)
    {
        var day = StreetDay.Of(blocks, [StreetDay.At(0.4, 0), site], demand);
        return StreetFloor.Of(day, day.Network.Streets, [1]);
    }

    private static PlanningDay BrieflyOpen(int vans, params Demand[] demands)
    {
        var network = TinyDay.Network(demands.Length, [.. Enumerable.Repeat(1000m, vans)], (_, _) => 1000);
        var hours = OpeningHours.Daily(ClockTime.At(10), ClockTime.At(10, 25));
        Site[] sites = [.. network.Sites.Select(site => site with { Hours = hours })];
        return TinyDay.Of(new(network.TimeZone, network.Vault, sites, network.Vehicles, network.Travel), demands);
    }
}

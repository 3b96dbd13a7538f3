using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Roads.Criteria;
using NodaTime;

namespace Dispatch.Roads.Tests;

public sealed class NetworkMeasuringTests
{
    private static readonly OpeningHours Hours = OpeningHours.Daily(default, default);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    // One or two new places are searched for backwards, and more of them forwards.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(9)]
    public async Task Measuring_only_new_and_moved_places_gives_what_measuring_all_does(int changed)
    {
        using var tiny = Grid();
        var map = tiny.Open();
        for (int seed = 0; seed < 15; seed++)
        {
            var random = new Random(seed);
            var points = new PointCriterion("robberies", 1, true, [.. Enumerable.Range(0, 9).Select(_ => Somewhere(random))]);
            Position[] places = [TinyMap.At(0, 0), .. Enumerable.Range(0, 40).Select(_ => Somewhere(random))];
            var earlier = new NetworkMeasuring(map, NetworkOf(places[..^1], points)).Run(Cancellation);
            foreach (int moved in Enumerable.Range(0, changed - 1))
            {
                places[moved * 3] = TinyMap.At(random.Next(400), random.Next(400));
            }

            var measuring = new NetworkMeasuring(map, NetworkOf(places, points), earlier);
            var measured = measuring.Run(Cancellation);

            var all = Waypoint.AllOf(measured);
            var (travel, _) = await map.TravelAsync(all, Cancellation);
            measured.Travel.AllMetres.ToArray().ShouldBe(travel.AllMetres.ToArray());
            measured.Travel.AllSeconds.ToArray().ShouldBe(travel.AllSeconds.ToArray());
            measured.Criteria.Single().Links.ShouldBe(points.ToCriterion(all, map, Cancellation).Links);
            measuring.Percent.ShouldBe(100);
        }
    }

    [Fact]
    public void Links_between_places_that_stay_are_not_measured_again()
    {
        using var tiny = Grid();
        var map = tiny.Open();
        Position[] places = [TinyMap.At(0, 0), TinyMap.At(400, 0), TinyMap.At(0, 400)];
        var earlier = NetworkOf(places[..2]) with { Streets = map, Travel = new(2, [0, 7, 8, 0], [0, 1, 2, 0], TravelSource.RoadMap) };

        var travel = new NetworkMeasuring(map, NetworkOf(places), earlier).Run(Cancellation).Travel;

        (travel.Metres(0, 1), travel.Metres(1, 0), travel.Metres(0, 2)).ShouldBe((7, 8, 400));
    }

    [Fact]
    public void An_extract_that_unpacks_to_more_than_the_limit_is_refused()
    {
        using var tiny = Grid();
        byte[] extract = File.ReadAllBytes(tiny.Save());

        RoadMap.FromExtract(extract, mostUnpackedBytes: 1_000_000).Hash.ShouldBe(tiny.Open().Hash);
        Should.Throw<BadInputException>(() => RoadMap.FromExtract(extract, mostUnpackedBytes: 100))
            .Message.ShouldContain("unpacks to over");
    }

    // Many ways are equally quick on a grid, so both searches must also break ties alike.
    private static TinyMap Grid() => new TinyMap("abcde\nfghij\nklmno\npqrst\nuvwxy")
        .Ways("abcde klm mno uvwxy afkpu chm mrw ejoty").Ways("fghij tsrqp bglqv xsnid", "oneway=yes")
        .Restrict("restriction=no_left_turn", "klm", "m", "chm");

    // At junctions, along streets, on top of each other, and now and then off the map.
    private static Position Somewhere(Random random) =>
        random.Next(20) == 0 ? TinyMap.At(9000, 0) : TinyMap.At(50 * random.Next(9), 50 * random.Next(9));

    private static Network NetworkOf(Position[] places, PointCriterion points = null)
    {
        Site[] sites = [.. places.Skip(1).Select((position, index) => new Site($"B{index}", position, Hours))];
        var network = new Network(DateTimeZone.Utc, new("V", places[0], Hours), sites, [], StraightLineTravel.Between(places));
        return points is null ? network : network with { Criteria = [points.ToCriterion(Waypoint.AllOf(network))] };
    }
}

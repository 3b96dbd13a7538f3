using Dispatch.Domain.Networks;
using Dispatch.Roads.Geometry;

namespace Dispatch.Roads.Tests;

public class ShapeTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_leg_runs_from_kerb_to_kerb_through_each_corner()
    {
        using var map = new TinyMap("""
              3
            a-1-b
                c-2-d
            """).Ways("ab dcb");
        var roads = map.Open();
        ShouldFollow(await roads.ShapeAsync(map['3'], map['2'], Token), map, "1bc2");
        ShouldFollow(await roads.ShapeAsync(map['2'], map['3'], Token), map, "2cb1");
        ShouldFollow(await roads.ShapeAsync(map['2'], map['2'], Token), map, "22");
        (await roads.ShapeAsync(map['2'], new Position(0, 0), Token)).ShouldBeNull();
    }

    [Fact]
    public void Streets_are_those_in_the_box_joined_up_and_simplified()
    {
        using var map = new TinyMap("""
            a-b-c-d     x-y
              f   e
            """).Ways("abcde", "highway=primary").Ways("bf xy").Ways("fe", "highway=footway");
        var streets = map.Open().Streets(Box.Around([map['a'], map['e']], marginMetres: 50));
        streets.Select(street => street.Class).ShouldBe([RoadClass.Primary, RoadClass.Residential], ignoreOrder: true);
        ShouldFollow(streets.Single(street => street.Class == RoadClass.Primary).Shape, map, "ade");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task In_a_random_town_each_leg_searched_alone_is_as_long_as_the_matrix_says(int seed)
    {
        var random = new Random(seed);
        string[] rows = ["abcde", "fghij", "klmno", "pqrst", "uvwxy"];
        using var map = new TinyMap(string.Join("\n\n\n", rows.Select(row => string.Join("--", row.ToCharArray()))));
        foreach (char node in string.Concat(rows))
        {
            foreach (int step in new[] { 1, 5 }.Where(step => node + step <= 'y' && (step == 5 || (node - 'a') % 5 < 4)))
            {
                map.Ways($"{node}{(char)(node + step)}",
                    $"maxspeed={random.Next(10, 30)},oneway={random.GetItems(["no", "no", "yes", "-1"], 1)[0]}");
            }
        }

        var roads = map.Open();
        Waypoint[] places =
            [.. Enumerable.Range(0, 12).Select(i => new Waypoint($"P{i}", TinyMap.At(random.Next(1200), random.Next(1200))))];
        var (travel, _) = await roads.TravelAsync(places, Token);

        foreach (var (from, to) in Enumerable.Range(0, 144).Select(cell => (cell / 12, cell % 12)))
        {
            var shape = (await roads.ShapeAsync(places[from].Position, places[to].Position, Token)).ShouldNotBeNull();
            shape.Zip(shape.Skip(1), (a, b) => a.MetresTo(b)).Sum().ShouldBe(travel.Metres(from, to), tolerance: 1);
        }
    }

    private static void ShouldFollow(IReadOnlyList<Position>? shape, TinyMap map, string marks)
    {
        shape.ShouldNotBeNull().Count.ShouldBe(marks.Length);
        shape.Zip(marks, (at, mark) => at.MetresTo(map[mark])).ShouldAllBe(metres => metres < 0.1);
    }
}

using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Roads.Criteria;

namespace Dispatch.Roads.Tests;

public sealed class PointCriterionTests : IDisposable
{
    // 1 to 3 are places, and 5 to 8 are points. 6 is near both a-b and b-c; 5 is near a-b, but behind 1.
    private readonly TinyMap _map = new TinyMap("""
        5
        a---1-----b
                 6|
                  |
                  |7
                  2
            8     c         x-3-y
        """).Ways("ab bc").Ways("xy", "highway=primary").Ways("yx");

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => _map.Dispose();

    [Fact]
    public void Without_roads_each_place_counts_the_points_around_it()
    {
        var criterion = Points("5678", 150).ToCriterion(_map.Places("12"), null, Token);
        (criterion.Name, criterion.Weight, criterion.RaisesRisk, criterion.Links).ShouldBe(("robberies", 0.4, true, null));
        (criterion.Places!["1"], criterion.Places["2"]).ShouldBe((0, 1));
    }

    [Fact]
    public void Without_roads_nearness_falls_evenly_from_the_nearest_point()
    {
        var criterion = (Points("8", 1000) with { Measure = PointMeasure.Nearness }).ToCriterion(_map.Places("813"), null, Token);
        criterion.Places!.Values.ShouldBe([1, 0.5, 0], tolerance: 0.001);
    }

    [Fact]
    public void On_roads_a_link_counts_once_each_point_that_it_passes_and_a_link_with_no_road_takes_its_ends() =>
        Points("5678", 150).ToCriterion(_map.Places("123"), _map.Open(), Token).Links.ShouldBe([0, 2, 0, 2, 0, 0.5, 0, 0.5, 0]);

    [Fact]
    public void On_roads_nearness_is_the_mean_over_the_link()
    {
        // From 1 to b is 600 m, and nearness rises from 0 to 1 over the last 300: a mean of a quarter. To 2 it falls again: 300 / 1,000.
        var links = (Points("b", 300) with { Measure = PointMeasure.Nearness }).ToCriterion(_map.Places("1b2b"), _map.Open(), Token).Links!;
        new[] { links[1], links[2], links[(1 * 4) + 3] }.ShouldBe([0.25, 0.3, 1], tolerance: 0.005);
    }

    [Theory]
    [InlineData(35.7, 51.4, 0, "radius")]
    [InlineData(35.7, 51.4, double.NaN, "radius")]
    [InlineData(51.4, 35.7, 250, "swapped")]
    [InlineData(38.9, -77.0, 250, "none of its points is in the region")]
    [InlineData(399_000, 137_000, 250, "is not a latitude and a longitude")]
    public void Points_that_can_say_nothing_are_refused(double lat, double lon, double radius, string cause)
    {
        var points = Points("", radius) with { Points = [new Position(lat, lon)] };
        var fault = Should.Throw<BadInputException>(() => points.ToCriterion(_map.Places("12"))).Faults.ShouldHaveSingleItem();
        fault.Place.ShouldBe("criterion robberies");
        fault.Cause.ShouldContain(cause);
    }

    private PointCriterion Points(string marks, double radiusMetres) =>
        new("robberies", 0.4, RaisesRisk: true, [.. marks.Select(mark => _map[mark])]) { RadiusMetres = radiusMetres };
}

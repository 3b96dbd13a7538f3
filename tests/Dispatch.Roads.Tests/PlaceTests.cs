using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Roads.Places;

namespace Dispatch.Roads.Tests;

public class PlaceTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Places_at_one_position_have_legs_of_no_length_even_on_a_one_way_street()
    {
        using var map = new TinyMap("""
            a-1-2-b
            d-----c
            """).Ways("abcda", "oneway=yes");
        var (travel, warnings) = await map.TravelAsync("1122");
        travel.AllMetres.ToArray().ShouldBe([0, 0, 200, 200, 0, 0, 200, 200, 1200, 1200, 0, 0, 1200, 1200, 0, 0]);
        (travel.Seconds(0, 1), travel.Seconds(3, 2)).ShouldBe((0, 0));
        warnings.ShouldBeEmpty();
    }

    [Theory]
    [InlineData("xy", "")]
    [InlineData("cx", "oneway=yes")]
    public async Task A_road_that_cannot_be_both_reached_and_left_is_passed_over_and_the_walk_is_named(string stub, string tags)
    {
        using var map = new TinyMap("""
            a-b-c-d-e

                x-y
            """).Ways("ab bc cd de").Ways(stub, tags);
        var (travel, warnings) = await map.TravelAsync("ax");
        (travel.Metres(0, 1), travel.Metres(1, 0)).ShouldBe((400, 400));
        warnings.ShouldHaveSingleItem().ToString().ShouldStartWith("x: is 200 m from the nearest road");
    }

    [Fact]
    public async Task A_site_on_another_island_is_named()
    {
        using var map = new TinyMap("a-b     c-d").Ways("ab cd");
        var (travel, warnings) = await map.TravelAsync("acd");
        (travel.HasRoad(0, 1), travel.Metres(1, 2)).ShouldBe((false, 200));
        warnings.Select(warning => warning.ToString())
            .ShouldBe(["c: has no road from or to the vault", "d: has no road from or to the vault"]);
    }

    [Theory]
    [InlineData(0, 0, "is at 0,0")]
    [InlineData(51.4, 35.7, "has latitude and longitude swapped")]
    [InlineData(36.7, 51.4, "is 111 km from the middle of the others")]
    [InlineData(35.73, 51.4, "is over 2 km from any road")]
    public async Task A_misplaced_site_is_named_and_gets_no_road(double lat, double lon, string cause)
    {
        using var map = new TinyMap("a-b-c").Ways("abc");
        var (travel, warnings) = await map.Open().TravelAsync([.. map.Places("abc"), new("stray", new Position(lat, lon))], Token);
        warnings.ShouldHaveSingleItem().ToString().ShouldStartWith($"stray: {cause}");
        (travel.HasRoad(0, 3), travel.HasRoad(3, 0), travel.Metres(3, 3), travel.Metres(0, 2)).ShouldBe((false, false, 0, 400));
    }

    [Fact]
    public void A_network_that_spans_a_region_has_no_strays() =>
        PositionWarnings.Of([.. Enumerable.Range(0, 9).Select(town => new Waypoint($"T{town}", TinyMap.At(50_000 * town, 0)))])
            .ShouldBeEmpty();

    [Fact]
    public void When_every_site_is_swapped_against_the_vault_one_warning_names_both_cures()
    {
        var warning = PositionWarnings.Of([new("V", new(40.4, 49.8)), new("A", new(49.81, 40.41)), new("B", new(49.85, 40.42))]).Single();

        warning.Place.ShouldBe("every site");
        warning.Cause.ShouldContain("--lat-lon swapped");
        warning.Cause.ShouldEndWith("the vault should be at 49.8,40.4");
    }

    [Fact]
    public void When_most_sites_are_swapped_the_vault_is_believed_and_with_no_vault_the_most_are()
    {
        Waypoint[] places =
            [new("V", new(40.4, 49.8)), new("A", new(40.3, 49.9)), .. "BCD".Select(id => new Waypoint($"{id}", new(49.85, 40.42)))];

        PositionWarnings.Of(places).Select(warning => warning.Place).ShouldBe(["B", "C", "D"]);
        PositionWarnings.OfSites(places[1..]).Single().ToString().ShouldStartWith("A: has latitude and longitude swapped");
    }

    [Theory]
    [InlineData(41.15, -8.61, "the map covers latitudes 35.70 to 35.70, longitudes 51.40 to 51.40")]
    [InlineData(51.4, 35.7, "swapped")]
    [InlineData(0, 0, "is at 0,0")]
    [InlineData(135.7, 51.4, "is not a latitude and a longitude")]
    [InlineData(double.NaN, 51.4, "is not a latitude and a longitude")]
    public async Task A_vault_off_the_map_is_refused(double lat, double lon, string cause)
    {
        using var map = new TinyMap("a-b").Ways("ab");
        var refusal = await Should.ThrowAsync<BadInputException>(() => map.Open().TravelAsync([new("V1", new Position(lat, lon))], Token));
        refusal.Message.ShouldContain("V1");
        refusal.Message.ShouldContain(cause);
    }
}

using Dispatch.Domain.Networks;

namespace Dispatch.Roads.Tests;

public class DrivingTests
{
    // From a to d is 600 m by way of m, and 1,000 m round by e and f.
    private static TinyMap Bypass(string tags) => new TinyMap("""
        ab-m-cd
         |   |
         e---f
        """).Ways("ab cd befc").Ways("bmc", tags);

    [Theory]
    [InlineData("", 600, 600)]
    [InlineData("oneway=yes", 600, 1000)]
    [InlineData("oneway=-1", 1000, 600)]
    [InlineData("oneway=reversible", 1000, 1000)]
    [InlineData("oneway=yes,oneway:motor_vehicle=no", 600, 600)]
    [InlineData("junction=roundabout", 600, 1000)]
    [InlineData("highway=motorway", 600, 1000)]
    [InlineData("highway=motorway,oneway=no", 600, 600)]
    [InlineData("motor_vehicle:backward=no", 600, 1000)]
    [InlineData("access=private", 1000, 1000)]
    [InlineData("access=no,motorcar=yes", 600, 600)]
    [InlineData("access=yes,motor_vehicle=no", 1000, 1000)]
    [InlineData("access=agricultural;permissive", 600, 600)]
    [InlineData("access=destination", 1000, 1000)]
    [InlineData("area=yes", 600, 600)]
    [InlineData("highway=pedestrian,area=yes", 1000, 1000)]
    [InlineData("highway=footway", 1000, 1000)]
    [InlineData("highway=construction", 1000, 1000)]
    [InlineData("maxheight=2.1", 1000, 1000)]
    [InlineData("maxheight=7'6\"", 1000, 1000)]
    [InlineData("maxheight=12'6\"", 600, 600)]
    [InlineData("maxheight=default", 600, 600)]
    [InlineData("maxweight=2000 kg", 1000, 1000)]
    [InlineData("maxweight=3.5", 600, 600)]
    [InlineData("maxheight:physical=2.2", 1000, 1000)]
    [InlineData("maxheight=4,maxheight:physical=2.2", 1000, 1000)]
    [InlineData("maxheight:forward=2", 1000, 600)]
    [InlineData("maxwidth:physical=1.8", 1000, 1000)]
    [InlineData("maxwidth:physical=2.4", 600, 600)]
    [InlineData("maxweightrating=2.8", 1000, 1000)]
    [InlineData("maxweightrating=7.5", 600, 600)]
    [InlineData("oneway:vehicle=yes", 600, 1000)]
    [InlineData("maxspeed=10", 1000, 1000)]
    public async Task Tags_of_a_way_decide_whether_a_van_takes_it(string tags, int there, int back)
    {
        using var map = Bypass(tags);
        (await map.MetresAsync("ad")).ShouldBe((there, back));
    }

    [Theory]
    [InlineData("barrier=bollard", 1000)]
    [InlineData("barrier=bollard,motor_vehicle=yes", 600)]
    [InlineData("barrier=gate", 600)]
    [InlineData("barrier=gate,access=private", 1000)]
    [InlineData("barrier=gate,locked=yes", 1000)]
    [InlineData("barrier=height_restrictor,maxheight=2", 1000)]
    [InlineData("barrier=gate,maxwidth:physical=1.5", 1000)]
    [InlineData("highway=traffic_signals", 600)]
    public async Task A_barrier_stops_a_van_unless_it_opens(string tags, int metres)
    {
        using var map = Bypass("").Node('m', tags);
        (await map.MetresAsync("ad")).ShouldBe((metres, metres));
    }

    [Theory]
    [InlineData("access=destination")]
    [InlineData("highway=pedestrian,motor_vehicle=delivery")]
    public async Task A_road_for_local_traffic_serves_a_site_on_it_with_no_penalty_in_the_time(string tags)
    {
        using var map = Bypass(tags);
        var (travel, _) = await map.TravelAsync("am");
        travel.Metres(0, 1).ShouldBe(300);
        travel.Seconds(0, 1).ShouldBe(travel.Seconds(1, 0));
    }

    [Theory]
    [InlineData("highway=primary", 80, 80)]
    [InlineData("highway=primary,maxspeed=50", 90, 90)]
    [InlineData("highway=primary,maxspeed=30 mph", 93, 93)]
    [InlineData("highway=primary,maxspeed=DE:zone30", 150, 150)]
    [InlineData("highway=primary,maxspeed=DE:zone:30", 150, 150)]
    [InlineData("highway=primary,zone:maxspeed=FR:30", 150, 150)]
    [InlineData("highway=primary,maxspeed:type=GB:zone20", 140, 140)]
    [InlineData("highway=primary,source:maxspeed=IT:urban", 90, 90)]
    [InlineData("highway=primary,maxspeed=DE:living_street", 750, 750)]
    [InlineData("highway=primary,maxspeed=50,source:maxspeed=DE:zone30", 90, 90)]
    [InlineData("highway=primary,maxspeed=DE:rural", 80, 80)]
    [InlineData("highway=primary,maxspeed=none", 80, 80)]
    [InlineData("highway=primary,maxspeed=0", 80, 80)]
    [InlineData("highway=primary,maxspeed=50,maxspeed:backward=25", 90, 180)]
    [InlineData("highway=primary,surface=gravel", 180, 180)]
    [InlineData("highway=residential,maxspeed=90", 144, 144)]
    public async Task A_kilometre_takes_the_time_of_its_class_and_limit(string tags, int there, int back)
    {
        using var map = new TinyMap("a---------b").Ways("ab", tags);
        var (travel, _) = await map.TravelAsync("ab");
        (travel.Seconds(0, 1), travel.Seconds(1, 0), travel.Source).ShouldBe((there, back, TravelSource.RoadMap));
    }

    [Fact]
    public async Task A_site_just_behind_on_a_one_way_street_is_reached_round_the_block()
    {
        using var map = new TinyMap("""
            a-1-2-b
            d-----c
            """).Ways("abcda", "oneway=yes");
        (await map.MetresAsync("12")).ShouldBe((200, 1200));
    }

    [Theory]
    [InlineData("route=ferry,motor_vehicle=yes", 1000)]
    [InlineData("route=ferry,foot=yes", Travel.NoRoad)]
    public async Task Only_a_ferry_that_takes_vehicles_joins_two_islands(string tags, int metres)
    {
        using var map = new TinyMap("a-b-----c-d").Ways("ab cd").Ways("bc", tags);
        (await map.MetresAsync("ad")).ShouldBe((metres, metres));
    }

    [Fact]
    public async Task A_road_to_a_node_dragged_across_the_world_spoils_no_other_leg()
    {
        using var map = Bypass("").Ways("dz za", "highway=living_street").Move('z', new Position(-35, -128));
        (await map.MetresAsync("ad")).ShouldBe((600, 600));
    }

    [Fact]
    public async Task A_way_is_broken_where_the_extract_lacks_its_node()
    {
        using var map = Bypass("access=no").Ways("bzc");
        (await map.MetresAsync("ad")).ShouldBe((1000, 1000));
    }
}

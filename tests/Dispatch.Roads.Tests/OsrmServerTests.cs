using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;

namespace Dispatch.Roads.Tests;

public class OsrmServerTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1, 10_000)]
    [InlineData(201, 10_000)]
    [InlineData(23, 40)]
    public async Task A_matrix_of_any_size_is_put_together_from_tiles_that_the_server_accepts(int count, int mostCells)
    {
        await using var mock = new MockOsrm { MostCells = mostCells };
        var places = Places(count);

        var (travel, warnings) = await Server(mock.Address).TravelAsync(places, Token);

        var expected = places.SelectMany(from => places.Select(to => mock.Metres(from.Position, to.Position)!.Value)).ToList();
        travel.AllMetres.ToArray().ShouldBe(expected.Select(metres => (int)Math.Round(metres)));
        travel.AllSeconds.ToArray().ShouldBe(expected.Select(metres => (int)Math.Round(metres / 10)));
        (travel.Source, warnings.Count).ShouldBe((TravelSource.Osrm, 0));
    }

    [Theory]
    [InlineData(null, Travel.NoRoad)]
    [InlineData(-5000.0, Travel.NoRoad)]
    [InlineData(2147483647.0, Travel.NoRoad)]
    [InlineData(-0.7, 0)]
    public async Task A_null_or_negative_cell_never_becomes_a_leg_of_negative_length(double? cell, int metres)
    {
        await using var mock = new MockOsrm { Metres = (_, _) => cell };
        var (travel, _) = await Server(mock.Address).TravelAsync(Places(2), Token);
        travel.AllMetres.ToArray().ShouldBe([0, metres, metres, 0]);
    }

    [Theory]
    [InlineData("-88.5")]
    [InlineData("null")]
    [InlineData("214748364.7")]
    public async Task A_leg_with_a_time_but_no_usable_distance_gets_an_estimate_and_a_warning(string cell)
    {
        await using var mock = new MockOsrm();
        mock.Mishaps.Enqueue(MockOsrm.Response(200, $$"""
            {"code": "Ok", "distances": [[0, {{cell}}], [900, 0]], "durations": [[0, 70], [80, 0]],
             "sources": [{"distance": 1}, {"distance": 1}]}
            """));
        var places = Places(2);

        var (travel, warnings) = await Server(mock.Address).TravelAsync(places, Token);

        travel.AllMetres.ToArray().ShouldBe([0, StraightLineTravel.Metres(places[0].Position, places[1].Position), 900, 0]);
        travel.Seconds(0, 1).ShouldBe(70);
        warnings.ShouldHaveSingleItem().Cause.ShouldEndWith("estimated from the straight line: P0 to P1");
    }

    [Fact]
    public async Task Two_places_at_one_position_have_a_leg_of_no_length_whatever_the_server_says()
    {
        await using var mock = new MockOsrm { Metres = (_, _) => 700 };
        var (travel, _) = await Server(mock.Address).TravelAsync([.. Places(2), Places(1)[0] with { Id = "twin" }], Token);
        (travel.Metres(0, 1), travel.Metres(0, 2), travel.Seconds(2, 0)).ShouldBe((700, 0, 0));
    }

    [Fact]
    public async Task A_place_snapped_from_afar_is_named_and_a_vault_so_snapped_is_refused()
    {
        await using var mock = new MockOsrm();
        Waypoint[] places = [new("V", new(35.99, 51.4)), new("walk", new(36.005, 51.4)), new("far", new(36.1, 51.4))];

        var (travel, warnings) = await Server(mock.Address).TravelAsync(places, Token);

        (travel.HasRoad(0, 1), travel.HasRoad(0, 2), travel.HasRoad(2, 1)).ShouldBe((true, false, false));
        warnings.Select(warning => warning.ToString()[..17]).ShouldBe(["walk: is 556 m fr", "far: is over 2 km"]);
        (await Should.ThrowAsync<BadInputException>(() => Server(mock.Address).TravelAsync(places[2..], Token)))
            .Message.ShouldContain("vault far");
    }

    [Fact]
    public async Task Faults_that_may_pass_are_retried()
    {
        await using var mock = new MockOsrm();
        string cutShort = MockOsrm.Response(200, """{"code":"Ok"}""")[..^4];
        Array.ForEach([MockOsrm.Response(503, ""), MockOsrm.Response(429, ""), "", cutShort], mock.Mishaps.Enqueue);
        var (travel, _) = await Server(mock.Address).TravelAsync(Places(2), Token);
        (travel.HasRoad(0, 1), mock.Requests.Count).ShouldBe((true, 5));
    }

    [Fact]
    public async Task A_server_that_stays_down_fails_the_run_without_showing_the_key()
    {
        await using var mock = new MockOsrm();
        Enumerable.Repeat(MockOsrm.Response(502, ""), 9).ToList().ForEach(mock.Mishaps.Enqueue);
        var server = Server(mock.Address.Replace("//", "//bank:hidden@") + "/osrm/?key=hidden");

        var failure = await Should.ThrowAsync<IOException>(() => server.TravelAsync(Places(2), Token));

        failure.Message.ShouldStartWith($"{mock.Address}/osrm: the OSRM server failed 5 times");
        failure.Message.ShouldNotContain("hidden");
        mock.Requests.Count.ShouldBe(5);
        mock.Requests.Last().ShouldMatch("(?s)^GET /osrm/table/v1/.*&key=hidden .*Authorization: Basic YmFuazpoaWRkZW4=");
    }

    [Theory]
    [InlineData(400, """{"code":"InvalidQuery","message":"Query string malformed"}""", "InvalidQuery: Query string malformed")]
    [InlineData(404, "<html>Not found</html>", "HTTP 404")]
    [InlineData(200, "[]", "does not answer as an OSRM server")]
    [InlineData(200, """{"code":"Ok","durations":[[0,1],[1,0]]}""", "lacks 2 × 2 distances")]
    [InlineData(200, """{"code":"Ok","distances":[[0,1],[1]]}""", "lacks 2 × 2 distances")]
    public async Task A_refusal_or_a_strange_answer_is_explained_and_not_retried(int status, string body, string cause)
    {
        await using var mock = new MockOsrm();
        mock.Mishaps.Enqueue(MockOsrm.Response(status, body));
        (await Should.ThrowAsync<BadInputException>(() => Server(mock.Address).TravelAsync(Places(2), Token))).Message.ShouldContain(cause);
        mock.Requests.Count.ShouldBe(1);
    }

    [Fact]
    public async Task A_leg_has_the_servers_shape_unless_it_has_no_road()
    {
        await using var mock = new MockOsrm { Metres = (from, to) => from.Lon < to.Lon ? 1 : null };
        var (server, west, east) = (Server(mock.Address), new Position(35.7, 51.4), new Position(35.71, 51.5));
        (await server.ShapeAsync(west, east, Token)).ShouldBe([west, east]);
        (await server.ShapeAsync(east, west, Token)).ShouldBeNull();
        (await server.ShapeAsync(new Position(0, 0), east, Token)).ShouldBeNull();
    }

    [Fact]
    public void An_address_that_is_not_http_is_refused() =>
        Should.Throw<BadInputException>(() => new OsrmServer(new Uri("osrm", UriKind.Relative)));

    private static OsrmServer Server(string address) => new(new Uri(address), firstRetryDelay: TimeSpan.Zero);

    private static Waypoint[] Places(int count) =>
        [.. Enumerable.Range(0, count)
            .Select(i => new Waypoint($"P{i}", new Position((35_700 + (i * 7 % 101)) / 1e3, (51_400 + i) / 1e3)))];
}

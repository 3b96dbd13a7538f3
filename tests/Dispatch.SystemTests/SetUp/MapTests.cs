using Dispatch.Api.Networks;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Hosting;
using Dispatch.Roads;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class MapTests(SharedSystem system)
{
    private static readonly (string, string) AtOnce = ("Prefer", "respond-async");

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_measuring_outlasts_a_restart_and_until_it_is_done_days_are_planned_as_before()
    {
        using var vault = await system.VaultAsync(sites: 3, days: 2, town => town["rules"]["watchMinutes"] = 30);
        var admin = new Administrator(system.Dispatch.Url, vault.Api);
        NetworkView seen;
        await using (await EventfulMap.HoldUpMeasuringAsync(system.Dispatch, vault.Api.Vault))
        {
            // The copy that took the map is gone before any of it is measured.
            await using (var copy = await system.Dispatch.CopyAsync(ServiceNames.Intake))
            {
                var sent = await new Administrator(copy.Url, vault.Api).CallAsync(Put, "/map", TownExtract.Of(), AtOnce);
                (sent.Status, sent["state"], sent["percent"]).ShouldBe((202, "measuring", "0"));
            }

            (await vault.DispatcherAsync(Get, 0, "postings"))["warnings"].ShouldContain("still-measuring");
            (await vault.PublishAsync()).Paths.ShouldBeNull();
            seen = await admin.ChangeAsync(Put, "/sites/B4", new { lat = 51.493, lon = 0.01, hours = "08:00-16:00" });
        }

        var map = await admin.SettledMapAsync();
        var moved = await admin.ChangeAsync(Put, "/sites/B4", new { lon = 0.02 }, ("If-Match", $"\"{seen.Version}\""));

        (map.State, moved.Map, moved.Travel).ShouldBe((MapState.Ready, map.Map, TravelSource.RoadMap));
        var network = await admin.NetworkAsync();
        var (expected, _) = await RoadMap.FromExtract(TownExtract.Of(), long.MaxValue).TravelAsync(Waypoint.AllOf(network), Cancellation);
        network.Travel.AllSeconds.ToArray().ShouldBe(expected.AllSeconds.ToArray());
        var plan = await vault.PublishAsync(day: 1);
        plan.Paths.ShouldNotBeEmpty();
        plan.StreetLoss.ShouldNotBeNull();
        await vault.ShouldPassTheAuditAsync();
    }

    [Fact]
    public async Task A_map_that_is_too_large_damaged_or_of_another_town_is_refused_and_the_old_one_stays()
    {
        using var vault = await system.VaultAsync(sites: 2, days: 1);
        var admin = new Administrator(system.Dispatch.Url, vault.Api);
        await admin.DoAsync<MapView>(Put, "/map", TownExtract.Of());
        string old = (await admin.SettledMapAsync()).Map;
        byte[] other = TownExtract.Of("secondary");
        byte[] flipped = [.. other];
        flipped[^20] ^= 0xFF;

        (await admin.CallAsync(Put, "/map", new byte[MapView.MostBytes + 1], ("Expect", "100-continue"))).Refusal
            .ShouldBe((413, "map-too-large"));
        (await admin.CallAsync(Put, "/map", other[..^9]))["detail"].ShouldContain("is cut short");
        (await admin.CallAsync(Put, "/map", flipped))["detail"].ShouldContain("download it again");
        (await admin.CallAsync(Put, "/map", "id,lat,lon"))["detail"].ShouldContain("is not an OpenStreetMap");
        (await admin.CallAsync(Put, "/map", TownExtract.Of(degreesSouth: 1)))["detail"].ShouldContain("no road within 2 km of the vault");
        (await admin.CallAsync(Put, "/details", new { lat = 50 }))["detail"].ShouldContain("no road within 2 km of the vault");

        var map = await admin.DoAsync<MapView>(Put, "/map", TownExtract.Of());
        (map.State, map.Map).ShouldBe((MapState.Ready, old));
        (await vault.EventsAsync()).Count(stored => stored.Type == "measuring-requested").ShouldBe(1, "the same map again is a retry");
    }

    [Fact]
    public async Task An_uploaded_map_outranks_the_servers_and_outlasts_a_network_that_is_sent_whole()
    {
        using var vault = await system.VaultAsync(sites: 2, days: 1, TownMap.MoveOn);
        var admin = new Administrator(system.Dispatch.Url, vault.Api);
        await admin.DoAsync<MapView>(Put, "/map", TownExtract.Of(degreesSouth: 10));
        string uploaded = (await admin.SettledMapAsync()).Map;

        await vault.Rehearsal.SetNetworkAsync(Cancellation);

        uploaded.ShouldNotBe(TownMap.Map.Hash);
        (await admin.ChangeAsync(Put, "/sites/B1", new { lon = 0.01 })).Map.ShouldBe(uploaded);
        (await admin.DoAsync<MapView>(Delete, "/map")).Map.ShouldBe(TownMap.Map.Hash);
    }

    [Fact]
    public async Task A_measuring_can_be_stopped_and_fails_if_the_vault_has_left_its_map()
    {
        using var vault = await system.VaultAsync(sites: 1, days: 1);
        var admin = new Administrator(system.Dispatch.Url, vault.Api);
        await using (await EventfulMap.HoldUpMeasuringAsync(system.Dispatch, vault.Api.Vault))
        {
            await admin.DoAsync<MapView>(Put, "/map", TownExtract.Of(), AtOnce);
            (await admin.DoAsync<MapView>(Delete, "/map")).State.ShouldBe(MapState.None);
            await admin.DoAsync<MapView>(Put, "/map", TownExtract.Of(), AtOnce);
            await admin.ChangeAsync(Put, "/details", new { lat = 50 });
        }

        var map = await admin.SettledMapAsync();

        (map.State, map.Map, map.Failure.Code).ShouldBe((MapState.Failed, null, "measuring-failed.vault-moved"));
    }
}

using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Api.Networks;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Audit.Verification;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class DayFleetTests(SharedSystem system)
{
    private static readonly VehicleDay[] Differing =
        [new("van-1", Out: true, Note: "Workshop"), new("van-2", From: ClockTime.At(10)), new("van-3", Out: true)];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_day_is_drawn_with_the_vans_of_its_date_which_its_close_fixes_and_the_audit_replays()
    {
        using var vault = await system.VaultAsync(sites: 3, days: 2, town =>
        {
            town["vehicles"][0]["has"] = new JsonArray("coin");
            town["vehicles"][1]["cashLimit"] = 15_000;
            town["vehicles"][1]["maxTrips"] = 2;
        });
        VehicleDay[] unknown = [new("van-9", Out: true)];
        (await vault.DispatcherAsync(Put, 0, "fleet", new { vehicles = unknown })).Status.ShouldBe(400);

        var plan = await vault.Rehearsal.PlayAsync(vault.Scenario.Days[0] with { Vehicles = Differing }, Token);

        plan.Routes.ShouldAllBe(route => route.Vehicle == "van-2" && route.Depart.Seconds >= 10 * 3600);
        (plan.Routes.Count, plan.Unserved.Count).ShouldBe((2, 0));
        (await vault.DispatcherAsync(Put, 0, "fleet", new { vehicles = Differing })).Status.ShouldBe(200, "a repeat changes nothing");
        (await vault.DispatcherAsync(Put, 0, "fleet", new { vehicles = Differing[..1] })).Refusal.ShouldBe((409, "day-closed"));
        (await vault.DispatcherAsync(Get, 1, "fleet")).Body.GetProperty("vehicles").GetArrayLength().ShouldBe(0);

        // Back from the workshop, it is the van that it was.
        (await vault.DispatcherAsync(Put, 0, "vehicles/van-1", new { reason = "Mended" })).Status.ShouldBe(200);
        var own = (await vault.DispatcherAsync(Get, 0, "network")).Body.Deserialize<DayNetwork>(DomainJson.Options);
        own.Vehicles.Select(van => van.Restore())
            .ShouldBe([vault.Scenario.Network.Vehicles[1] with { From = ClockTime.At(10) }, vault.Scenario.Network.Vehicles[0]]);
        vault.Dispatch.Clock.SkipTo(vault.At(0, ClockTime.At(17)));
        await Eventually.GetAsync(vault.EventsAsync, events => events.Exists(stored => stored.Type == "draw-revealed"));
        await vault.ShouldPassTheAuditAsync();

        var withoutTheSetting = (await vault.EventsAsync()).Where(stored => stored.Type != "day-fleet-set");
        withoutTheSetting.SelectMany(new ClosingAudit().Add).ShouldHaveSingleItem().ShouldContain("does not have the vans that were set");
    }

    [Fact]
    public async Task Experience_says_when_there_are_too_few_reports_and_refuses_an_unknown_network()
    {
        using var vault = await system.VaultAsync(sites: 3, days: 1);
        await vault.PublishAsync();
        await vault.Crews.TakeAsync(vault.Date(), new(), Token);
        await vault.Crews.DriveUntilAsync(NodaTime.Instant.MaxValue, Token);
        Task<Answer> AskAsync(string query) => vault.Api.CallAsync(vault.Api.As(Role.Dispatcher), Get, $"/experience{query}");

        var experience = await AskAsync("");

        (experience["days"], experience["proposal"]).ShouldBe(("1", null));
        experience.Body.GetProperty("present").GetProperty("typicalMissSeconds").GetInt32().ShouldBe(0, "the crews drove as planned");
        (await AskAsync("?network=nothing")).Status.ShouldBe(400);
        (await AskAsync("?weeks=0")).Status.ShouldBe(400);
    }
}

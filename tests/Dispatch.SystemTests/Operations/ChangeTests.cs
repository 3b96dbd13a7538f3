using System.Text.Json;
using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class ChangeTests(SharedSystem system)
{
    [Fact]
    public async Task A_move_is_previewed_then_approved_by_someone_else_and_only_then_reaches_the_drivers_concerned()
    {
        using var vault = await system.VaultAsync(sites: 5, days: 1);
        var (api, plan) = (vault.Api, await vault.PublishAsync());
        var from = plan.Routes.MaxBy(route => route.Stops.Count);
        string to = vault.Scenario.Network.Vehicles.First(van => van.Id != from.Vehicle).Id, site = from.Stops[0].Site;
        var move = new { site, vehicle = to, position = 1, start = "08:25", reason = "The manager leaves early" };
        async Task<MoveEffect> MoveAsync(string query, object body) =>
            (await vault.DispatcherAsync(Post, 0, $"overrides{query}", body)).Body.Deserialize<MoveEffect>(DomainJson.Options);

        var preview = await MoveAsync("?preview=true", move);
        (preview.Possible, preview.Before.Metres, preview.Version).ShouldBe((true, plan.Metres, null));
        preview.After.WorstCaseLoss.Value.ShouldBeGreaterThanOrEqualTo(7100.25);
        preview.Routes.Single(route => route.Vehicle == to).Stops[0].ShouldBe(new(site, ClockTime.At(8, 25)));
        (await MoveAsync("?preview=true", new { site, start = "16:30" })).Possible.ShouldBeFalse();
        (await vault.DispatcherAsync(Post, 0, "overrides", new { site, vehicle = to })).Status.ShouldBe(400);
        (await api.PlanAsync(plan.Date))["version"].ShouldBe("1");

        (await MoveAsync("", move)).Version.ShouldBe(2);
        var waiting = await api.PlanAsync(plan.Date);
        (waiting["status"], waiting["publishedVersion"], waiting.Plan.Metres).ShouldBe(("awaiting-approval", "1", preview.After.Metres));
        (await vault.DispatcherAsync(Get, 0, $"routes/{from.Vehicle}"))["stops"].ShouldContain($"\"{site}\"");
        (await api.DecideAsync(api.As(Role.Approver, "dispatcher"), plan.Date, "approval")).Refusal.ShouldBe((403, "own-day"));
        await vault.InForceAsync(0, waiting);

        (await vault.DispatcherAsync(Put, 0, $"routes/{to}/crew", new { members = new[] { "Ali", "Reza" } })).Status.ShouldBe(200);
        system.Dispatch.SkipTo(plan.Date, 7, 56);
        (await vault.DriverAsync(Get, 0, to, ""))["crew"].ShouldBe("""["Ali","Reza"]""");
        (await vault.DriverAsync(Post, 0, to, "/acknowledgement", new { version = 1 })).Refusal.ShouldBe((409, "stale-version"));
        (await vault.DriverAsync(Post, 0, to, "/acknowledgement?version=2"))["recorded"].ShouldBe("True");
        (await vault.ProgressAsync()).Trips.Single(trip => trip.Vehicle == to).Stops[0].Pinned.ShouldBeTrue();

        system.Dispatch.SkipTo(plan.Date, 8, 26);
        (await vault.DispatcherAsync(Post, 0, "overrides", move)).Refusal.ShouldBe((409, "impossible-move"));
        await vault.ShouldPassTheAuditAsync();
    }

    [Fact]
    public async Task Moves_that_are_added_to_rejected_or_overtaken_keep_their_reasons_and_news_says_whether_it_changed_a_route()
    {
        using var vault = await system.VaultAsync(sites: 3, days: 1);
        var api = vault.Api;
        var plan = await vault.PublishAsync();
        Task<Answer> PinAsync(string site) => vault.DispatcherAsync(Post, 0, "overrides", new { site, pinned = true, reason = site });
        async Task<string> OutcomeAsync(object incident)
        {
            using var response = await api.TrySendAsync(
                api.As(Role.Dispatcher), Post, ApiClient.Day(plan.Date, "incidents"), incident, TestContext.Current.CancellationToken);
            return response.Headers.GetValues("Dispatch-Outcome").Single();
        }

        await PinAsync("B1");
        await PinAsync("B2");
        (await api.PlanAsync(plan.Date)).Body.GetProperty("change").GetProperty("pins").GetArrayLength().ShouldBe(2);
        await api.DecideAsync(api.As(Role.Approver), plan.Date, "rejection", new { reason = "No need" });
        string first = plan.Routes[0].Stops[0].Site;
        var unused = new { kind = "link-closed", from = first == "B1" ? "B2" : "B1", to = first, reason = "Works" };
        (await OutcomeAsync(unused)).ShouldBe("routes-kept");
        (await OutcomeAsync(unused)).ShouldBe("known-already");
        await PinAsync("B3");
        (await OutcomeAsync(new { kind = "demand-cancelled", site = "B1", reason = "Shut" })).ShouldBe("routes-changed");

        (await api.PlanAsync(plan.Date)).Body.GetProperty("setAside").Deserialize<SetAsideView[]>(DomainJson.Options)
            .Select(move => (move.Reason, move.Code ?? move.Why, move.RejectedBy))
            .ShouldBe([("B1", "move-added", null), ("B2", "No need", "approver"), ("B3", "later-change", null)]);
    }

    [Fact]
    public async Task With_one_van_an_emergency_is_a_second_trip_and_a_rejected_waiver_leaves_it_for_the_next_day()
    {
        using var vault = await system.VaultAsync(sites: 1, days: 1, town =>
        {
            town["vehicles"] = System.Text.Json.Nodes.JsonNode.Parse("""[{"id": "van-1", "cashLimit": 60000}]""");
            town["sites"][0]["close"] = "09:30";
        });
        var (api, route) = (vault.Api, (await vault.PublishAsync()).Routes.Single());
        await vault.Crews.TakeAsync(vault.Date(), new(), TestContext.Current.CancellationToken);
        await vault.Crews.DriveUntilAsync(vault.At(0, route.Stops[0].Start), TestContext.Current.CancellationToken);

        var second = (await vault.DispatcherAsync(Put, 0, "emergencies/B1", new { deliver = 400 })).Plan;
        second.Routes.Select(trip => trip.Trip).ShouldBe([null, 2]);
        (second.Routes[1].Stops[0].Start.Seconds - route.Stops[0].Start.Seconds, second.Waivers.Count).ShouldBe((3600, 0));
        await vault.Crews.TakeAsync(vault.Date(), new(), TestContext.Current.CancellationToken);
        await vault.Crews.DriveUntilAsync(vault.At(0, route.Return), TestContext.Current.CancellationToken);
        (await vault.DispatcherAsync(Get, 0, "routes/van-1?trip=2"))["load"].ShouldBe("400");

        var cancelled =
            await vault.DispatcherAsync(Post, 0, "incidents", new { kind = "demand-cancelled", site = "B1", reason = "Found the key" });
        (cancelled["status"], cancelled.Plan.Routes.Count).ShouldBe(("published", 1));
        (await vault.DriverAsync(Put, 0, "van-1", "/stops/B1", new { start = "08:45", delivered = 7100.25 })).Status.ShouldBe(200);
        system.Dispatch.SkipTo(vault.Date(), 8, 55);

        var waived = await vault.DispatcherAsync(Put, 0, "emergencies/B1", new { deliver = 900 });
        (waived["status"], waived.Plan.Waivers.Count(waiver => waiver.Rule == SecurityRule.VisitGap)).ShouldBe(("awaiting-approval", 1));
        var rejected = await api.DecideAsync(api.As(Role.Approver), vault.Date(), "rejection", new { reason = "Too soon after the last" });
        (rejected["status"], rejected.Plan.Unserved.Single().Site).ShouldBe(("published", "B1"));
        (await vault.ProgressAsync()).LeftOver.ShouldBe([new Demand("B1", 900, 0, 1)]);

        system.Dispatch.SkipTo(vault.Date(), 17);
        (await vault.DispatcherAsync(Put, 0, "emergencies/B1", new { deliver = 1 })).Refusal.ShouldBe((409, "day-over"));
        await vault.ShouldPassTheAuditAsync();
    }

    [Fact]
    public async Task A_mistyped_cash_limit_waits_for_a_person_and_a_van_added_later_serves_the_day_until_a_storm_cancels_it()
    {
        using var vault = await system.VaultAsync(sites: 3, days: 2, town =>
            town["vehicles"] = System.Text.Json.Nodes.JsonNode.Parse("""[{"id": "van-1", "cashLimit": 300}]"""));
        var api = vault.Api;
        system.Dispatch.SkipTo(vault.Date(), 6);
        foreach (string site in new[] { "B1", "B2", "B3" })
        {
            await vault.DispatcherAsync(Put, 0, $"demands/{site}", new { deliver = 5000 });
        }

        await vault.DispatcherAsync(Post, 0, "close");
        var waiting = await api.PlanOnceAsync(vault.Date(), "awaiting-approval");
        (waiting.Plan.Routes.Count, waiting["alerts"].Contains("sites-unserved", StringComparison.Ordinal)).ShouldBe((0, true));
        await vault.InForceAsync(0, waiting);

        (await vault.DispatcherAsync(Put, 0, "vehicles/van-2", new { reason = "Hired" })).Status.ShouldBe(400);
        var helped = await vault.DispatcherAsync(Put, 0, "vehicles/van-2", new { cashLimit = 60_000, reason = "Hired" });
        (helped["status"], helped["alerts"], helped.Plan.Routes.Single().Stops.Count).ShouldBe(("published", "[]", 3));
        (await vault.ProgressAsync()).LeftOver.ShouldBeEmpty();

        (await vault.DispatcherAsync(Post, 0, "cancellation", new { reason = "A storm", version = 1 }))
            .Refusal.ShouldBe((409, "stale-version"));
        var cancelled = await vault.DispatcherAsync(Post, 0, "cancellation", new { reason = "A storm" });
        (cancelled["status"], cancelled["reason"], cancelled.Plan.Routes.Count).ShouldBe(("cancelled", "A storm", 0));
        (await vault.DispatcherAsync(Post, 0, "cancellation", new { reason = "A storm" }))["version"].ShouldBe(cancelled["version"]);
        (await vault.DispatcherAsync(Get, 1, "postings"))["carriedOver"].ShouldBe("""["B1","B2","B3"]""");
        (await vault.DispatcherAsync(Post, 0, "reopening", new { reason = "It has passed" }))["status"].ShouldBe("awaiting-approval");
        await vault.ShouldPassTheAuditAsync();
    }
}

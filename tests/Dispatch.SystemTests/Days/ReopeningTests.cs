using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Api.Networks;
using Dispatch.Domain;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using Dispatch.Publishing;
using Dispatch.Publishing.Audit.Verification;
using Dispatch.Publishing.Planning.Decisions;
using Dispatch.Publishing.Planning.State;
using NodaTime;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class ReopeningTests(SharedSystem system)
{
    private static readonly object Why = new { reason = "The wrong day" };

    [Fact]
    public async Task A_close_of_the_wrong_day_is_taken_back_with_the_days_that_it_shut()
    {
        using var vault = await system.VaultAsync(sites: 1, days: 1);
        var api = vault.Api;
        var wrong = vault.Date().PlusDays(5);
        system.Dispatch.SkipTo(vault.Date(), 5);
        await api.CloseAsync(wrong);
        await api.PlanOnceAsync(wrong, "published");
        (await api.PostDemandAsync(vault.Date(), "B1")).Refusal.ShouldBe((409, "day-closed"));
        (await ReopenAsync(vault, vault.Date())).Refusal.ShouldBe((409, "wrong-status"));

        (await ReopenAsync(vault, wrong))["status"].ShouldBe("open");

        (await ReopenAsync(vault, wrong))["status"].ShouldBe("open", "a repeat");
        (await api.CallAsync(api.As(Role.Dispatcher), Get, "/days")).Body.GetArrayLength().ShouldBe(0);
        (await api.PostDemandAsync(vault.Date(), "B1")).Status.ShouldBe(200);
        await api.CloseAsync(vault.Date());
        await api.PlanOnceAsync(vault.Date(), "published");

        // Nobody closes the wrong day again, and it holds up no later one.
        await api.CloseAsync(wrong.PlusDays(1));
        await api.PlanOnceAsync(wrong.PlusDays(1), "published");
        (await ReopenAsync(vault, vault.Date())).Refusal.ShouldBe((409, "later-day-planned"));
        await vault.ShouldPassTheAuditAsync();
    }

    [Fact]
    public async Task A_published_plan_is_taken_back_by_two_people_and_leaves_no_mark_but_an_abandoned_draw()
    {
        using var vault = await system.VaultAsync(sites: 2, days: 2);
        var api = vault.Api;
        var date = vault.Date();
        system.Dispatch.SkipTo(date, 5);
        await api.PostDemandAsync(date, "B1");
        await api.PostDemandAsync(date, "B2", deliver: 70_000);
        await api.CloseAsync(date);
        await vault.InForceAsync(0, await api.PlanOnceAsync(date, "awaiting-approval"));
        await CarriedOverAsync(vault, """["B2"]""");

        var asked = await ReopenAsync(vault, date, "omid");
        (asked["status"], asked["version"], asked["publishedVersion"]).ShouldBe(("awaiting-approval", "2", "1"));
        (await api.PostDemandAsync(date, "B1", 5)).Refusal.ShouldBe((409, "day-closed"));
        (await api.DecideAsync(api.As(Role.Approver), date, "rejection", Why))["status"].ShouldBe("published");
        await ReopenAsync(vault, date, "omid");
        (await api.DecideAsync(api.As(Role.Approver, "omid"), date, "approval")).Refusal.ShouldBe((403, "own-day"));
        (await api.DecideAsync(api.As(Role.Approver), date, "approval", new { version = 1 }))
            .Refusal.ShouldBe((409, "stale-version"));
        (await api.DecideAsync(api.As(Role.Approver), date, "approval"))["status"].ShouldBe("open");

        (await vault.DispatcherAsync(Get, 0, "routes/van-1")).Refusal.ShouldBe((404, "not-published"));
        (await api.PostDemandAsync(date, "B2", deliver: 80_000)).Status.ShouldBe(200);
        await api.CloseAsync(date);

        // With one site to serve, the same two links are driven. They would need waivers if the first plan were still in the history.
        var again = await vault.InForceAsync(0, await api.PlanOnceAsync(date, "awaiting-approval"));
        (again["version"], again.Plan.Waivers.Count).ShouldBe(("4", 0));
        await Eventually.GetAsync(() => vault.DispatcherAsync(Get, 1, "demands/B2"), left => left["deliver"] == "80000");
        var route = again.Plan.Routes.Single();
        (await ReopenAsync(vault, date))["status"].ShouldBe("awaiting-approval");
        system.Dispatch.Clock.SkipTo(vault.At(0, route.Depart) - Duration.FromMinutes(30));
        await api.PlanOnceAsync(date, "published");
        (await ReopenAsync(vault, date)).Refusal.ShouldBe((409, "route-released"));

        system.Dispatch.SkipTo(date, 17);
        var audit = await Eventually.GetAsync(
            () => HistoryAudit.VerifyAsync(system.Dispatch.Store.Database, api.Vault, Instant.MaxValue, default),
            report => report.DrawsRecomputed == 2);
        audit.Faults.ShouldBeEmpty();
        audit.Abandoned.ShouldHaveSingleItem().ShouldEndWith("published, then reopened by omid and approved by approver");
    }

    [Fact]
    public async Task A_day_that_is_not_published_is_reopened_at_once_even_when_cancelled_and_later_days_wait_for_it()
    {
        using var vault = await system.VaultAsync(sites: 1, days: 2, town => town["rules"] = new JsonObject
        {
            ["firstLegMinutes"] = 1,
        });
        var api = vault.Api;
        var date = vault.Date();
        system.Dispatch.SkipTo(date, 5);
        await api.PostAndCloseAsync(vault.Scenario.Days[0]);
        await api.PlanOnceAsync(date, "awaiting-approval");
        await api.DecideAsync(api.As(Role.Dispatcher), date, "cancellation", Why);
        (await ReopenAsync(vault, date))["status"].ShouldBe("open");
        (await api.CloseAsync(date)).Status.ShouldBe(202);
        await api.PostAndCloseAsync(vault.Scenario.Days[1]);

        (await ReopenAsync(vault, date))["status"].ShouldBe("open");

        (await vault.DispatcherAsync(Get, 0, "postings"))["status"].ShouldBe("reopened");
        (await api.PlanAsync(vault.Date(1)))["status"].ShouldBe("waiting");
        system.Dispatch.SkipTo(date, 17);
        await api.PlanOnceAsync(vault.Date(1), "awaiting-approval");
        await Eventually.GetAsync(() => vault.DispatcherAsync(Get, 0, "postings"), postings => postings["status"] == "closed");
        await vault.ShouldPassTheAuditAsync();
    }

    [Fact]
    public void A_later_close_that_crossed_the_reopening_waits_for_the_reopened_day()
    {
        var vault = Town.Of(1).Network.Vault;
        var times = DayTimes.Of(DateTimeZone.Utc, vault, Town.Monday);
        var book = new VaultBook("V")
            .After(new DayReceived(Town.Monday, 1, "hash", [], [], times, "UTC"))
            .After(new DayTakenBack(Town.Monday, 1, 1, "Why", "sara", null, "hash", times, "UTC"));
        var tuesday = new DayReceived(Town.Tuesday, 2, "hash", [], [], DayTimes.Of(DateTimeZone.Utc, vault, Town.Tuesday), "UTC");

        Agenda.Due(book.After(tuesday with { Follows = Town.Monday }), Town.At(Town.Monday, 6)).ShouldBeEmpty();
        Agenda.Due(book.After(tuesday), Town.At(Town.Monday, 6)).ShouldHaveSingleItem().Date.ShouldBe(Town.Tuesday);
    }

    [Fact]
    public async Task A_closed_day_keeps_its_own_network()
    {
        using var vault = await system.VaultAsync(sites: 2, days: 1);
        (await vault.DispatcherAsync(Get, 0, "network")).Refusal.ShouldBe((404, "not-closed"));
        await vault.Api.PostAndCloseAsync(vault.Scenario.Days[0]);

        await vault.Api.CallAsync(vault.Api.As(Role.Dispatcher), Post, "/imports/vehicles", "van,cash limit\nT1,5");

        var own = (await vault.DispatcherAsync(Get, 0, "network")).Body.Deserialize<DayNetwork>(DomainJson.Options);
        own.Vehicles.Select(van => van.Restore()).ShouldBe(vault.Scenario.Network.Vehicles);
    }

    private static Task<Answer> ReopenAsync(TestVault vault, LocalDate date, string by = null) =>
        vault.Api.DecideAsync(vault.Api.As(Role.Dispatcher, by), date, "reopening", Why);

    private static Task<Answer> CarriedOverAsync(TestVault vault, string sites) =>
        Eventually.GetAsync(() => vault.DispatcherAsync(Get, 1, "postings"), postings => postings["carriedOver"] == sites);
}

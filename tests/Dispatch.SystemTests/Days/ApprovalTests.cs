using Dispatch.App.Demo;
using Dispatch.Intake;
using Dispatch.Platform.Security;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

/// <summary>Each test starts with Tuesday's plan waiting for approval: its one site makes it repeat Monday's links.</summary>
public sealed class ApprovalTests(Servers servers) : IAsyncLifetime
{
    private static readonly Dispatch.Domain.Days.Scenario Lonely = Of(sites: 1, days: 3);

    private Installation _dispatch;

    private ApiClient Api => _dispatch.Api;

    private Caller Approver => Api.As(Role.Approver, "maryam");

    public async ValueTask InitializeAsync()
    {
        _dispatch = await Installation.StartAsync(servers, Lonely);
        await _dispatch.PlayAsync(0);
        await Api.PostAndCloseAsync(Lonely.Days[1]);
        await Api.PlanOnceAsync(Tuesday, "awaiting-approval");
    }

    public ValueTask DisposeAsync() => _dispatch.DisposeAsync();

    [Fact]
    public async Task Waivers_hold_back_the_routes_and_the_next_day_until_someone_else_approves()
    {
        await Api.PostAndCloseAsync(Lonely.Days[2]);
        (await Api.PlanAsync(Tuesday.PlusDays(1)))["status"].ShouldBe("waiting");
        string route = ApiClient.Day(Tuesday, "routes", (await Api.PlanAsync(Tuesday)).Plan.Routes[0].Vehicle);
        (await Api.CallAsync(Api.As(Role.Dispatcher), HttpMethod.Get, route)).Refusal.ShouldBe((404, "not-published"));

        (await Api.DecideAsync(Api.As(Role.Approver, "dispatcher"), Tuesday, "approval")).Refusal.ShouldBe((403, "own-day"));
        (await Api.DecideAsync(Approver, Tuesday, "approval", new { version = 2 })).Refusal.ShouldBe((409, "stale-version"));
        (await Api.DecideAsync(Approver, Tuesday, "approval"))["status"].ShouldBe("published");
        (await Api.DecideAsync(Approver, Tuesday, "approval"))["status"].ShouldBe("published");

        (await Api.CallAsync(Api.As(Role.Dispatcher), HttpMethod.Get, route)).Status.ShouldBe(200);
        await Api.PlanOnceAsync(Tuesday.PlusDays(1), "awaiting-approval");
    }

    [Fact]
    public async Task A_rejected_day_takes_changes_past_its_cut_off_and_is_planned_under_a_new_commitment()
    {
        string first = (await Api.PlanAsync(Tuesday))["commitment"];
        _dispatch.SkipTo(Tuesday, 7, 10);
        (await Api.DecideAsync(Approver, Tuesday, "rejection")).Status.ShouldBe(400);
        (await Api.DecideAsync(Approver, Tuesday, "rejection", new { reason = "Too risky" }))["status"].ShouldBe("rejected");

        (await Api.PostDemandAsync(Tuesday, "B1", 5)).Status.ShouldBe(200);
        await Api.CloseAsync(Tuesday);
        var second = await Api.PlanOnceAsync(Tuesday, "awaiting-approval");

        second["version"].ShouldBe("2");
        second["commitment"].ShouldNotBe(first);
        (await _dispatch.AuditAsync()).Abandoned.ShouldHaveSingleItem().ShouldEndWith("rejected by maryam");
    }

    [Fact]
    public async Task A_deadline_raises_an_alert_then_plans_a_stale_day_again_then_cancels_it_but_never_approves()
    {
        var departure = (await Api.PlanAsync(Tuesday)).Plan.Routes[0].Depart;
        _dispatch.SkipTo(Tuesday, 7, 30);
        await Eventually.GetAsync(() => Api.PlanAsync(Tuesday), plan => plan["alerts"].Contains("not-published"));

        _dispatch.Clock.SkipTo(At(Tuesday, 0) + NodaTime.Duration.FromSeconds(departure.Seconds));
        (await Api.DecideAsync(Approver, Tuesday, "approval", new { version = 1 })).Status.ShouldBe(409);
        var again = await Eventually.GetAsync(() => Api.PlanAsync(Tuesday), plan => plan["version"] == "2");
        again["status"].ShouldBe("awaiting-approval");
        again.Plan.Routes[0].Depart.Seconds.ShouldBeGreaterThan(departure.Seconds);

        _dispatch.SkipTo(Tuesday, 17);
        await Api.PlanOnceAsync(Tuesday, "cancelled");
        var report = await Eventually.GetAsync(_dispatch.AuditAsync, audit => audit.DrawsSealed == 0);
        report.Faults.ShouldBeEmpty();
        (report.DaysChecked, report.DrawsRecomputed, report.Abandoned.Count).ShouldBe((1, 3, 2));
    }

    [Fact]
    public async Task Cancelling_a_rejected_day_shuts_it_and_frees_the_next()
    {
        await Api.DecideAsync(Approver, Tuesday, "rejection", new { reason = "Too risky" });
        (await Api.CloseAsync(Tuesday.PlusDays(1))).Refusal.ShouldBe((409, "earlier-day-open"));

        (await Api.DecideAsync(Api.As(Role.Dispatcher), Tuesday, "cancellation", new { reason = "Snow" }))["reason"].ShouldBe("Snow");

        (await _dispatch.StoredAsync<DayDropped>()).ShouldHaveSingleItem();
        (await Api.PostDemandAsync(Tuesday, "B1")).Status.ShouldBe(409);
        await Api.CloseAsync(Tuesday.PlusDays(1));
        (await Api.PlanOnceAsync(Tuesday.PlusDays(1), "published")).Plan.Routes.ShouldBeEmpty();
    }

    [Fact]
    public async Task Whoever_has_a_day_planned_again_may_not_approve_it()
    {
        await Api.DecideAsync(Api.As(Role.Dispatcher, "maryam"), Tuesday, "replan", new { reason = "Try for another draw" });

        (await Api.PlanOnceAsync(Tuesday, "awaiting-approval"))["version"].ShouldBe("2");
        (await Api.DecideAsync(Approver, Tuesday, "approval")).Refusal.ShouldBe((403, "own-day"));
        (await _dispatch.AuditAsync()).Abandoned.ShouldHaveSingleItem().ShouldEndWith("planned again by maryam");
    }
}

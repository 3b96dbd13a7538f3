using Dispatch.App.Demo;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Formats.Plans;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Audit.Verification;

namespace Dispatch.SystemTests;

public sealed class WeekTests(Servers servers)
{
    private static readonly Scenario Week = ScenarioFile.Parse(Town.Json(sites: 14, days: 7, watchMinutes: 30));

    [Fact]
    public async Task A_week_on_the_in_process_bus_keeps_the_rules_and_its_map_across_a_restart()
    {
        var week = Town.Of(sites: 14, days: 7, TownMap.MoveOn);
        await using var dispatch = await Installation.StartAsync(servers, week);
        List<DayPlan> plans = [await dispatch.PlayAsync(0)];
        dispatch.Roads = null;
        await dispatch.RestartAsync();
        for (int day = 1; day < 7; day++)
        {
            plans.Add(await dispatch.PlayAsync(day));
        }

        await dispatch.Rehearsal().EndAsync(TestContext.Current.CancellationToken);

        ShouldKeepTheRules(await TownMap.MappedAsync(week), plans);
        plans.ShouldAllBe(plan => plan.StreetLoss > 0 && plan.Paths.Count > 0);
        var report = await dispatch.AuditAsync();
        report.Faults.ShouldBeEmpty();
        (report.DaysChecked, report.DrawsRecomputed, report.DrawsSealed).ShouldBe((7, 7, 0));
    }

    [Fact]
    public async Task A_week_over_RabbitMQ_is_published_in_order_though_Publishing_starts_after_the_first_close()
    {
        await using var broker = new PrivateRabbitMq();
        await broker.StartAsync();
        string database = await servers.NewDatabaseAsync();
        DispatchProcess Serve(params string[] only) => new(
            ["serve", "--data", servers.Data.Root, "--urls", "http://127.0.0.1:0", "--seconds", "0.5", "--workers", "2", "--threads", "1",
                "--clock", "2027-01-04T06:00:00Z", "--only", .. only], database, broker.ConnectionString);

        await using var intake = Serve("intake", "optimization");
        using var front = new ApiClient(await intake.ServingAsync(), "V", new TokenKeys(servers.Data));
        await new Rehearsal(Week, front, null, _ => { }).SetNetworkAsync(TestContext.Current.CancellationToken);
        await front.PostAndCloseAsync(Week.Days[0]);

        await using var rest = Serve("risk", "optimization", "publishing");
        using var back = new ApiClient(await rest.ServingAsync(), "V", new TokenKeys(servers.Data));
        await back.PlanOnceAsync(Town.Monday, "published");
        foreach (var day in Week.Days.Skip(1))
        {
            await front.PostAndCloseAsync(day);
        }

        var plans = new List<DayPlan>();
        foreach (var day in Week.Days)
        {
            plans.Add((await back.PlanOnceAsync(day.Date, "published")).Plan);
        }

        ShouldKeepTheRules(Week, plans);
        await using var store = await Store.OpenAsync(database, TestContext.Current.CancellationToken);
        var report = await HistoryAudit.VerifyAsync(store.Database, "V", Town.At(Town.Monday, 6), TestContext.Current.CancellationToken);
        report.Faults.ShouldBeEmpty();
        (report.DaysChecked, report.DrawsSealed).ShouldBe((7, 7));
        (await rest.SignalAsync("TERM"), await intake.SignalAsync("TERM")).ShouldBe((0, 0));
    }

    private static void ShouldKeepTheRules(Scenario week, List<DayPlan> plans)
    {
        plans.ShouldAllBe(plan => plan.Unserved.Count == 0 && plan.Waivers.Count == 0 && plan.KerbLoss > 0);
        plans.SelectMany(plan => plan.Routes).DistinctBy(route => route.Depart).Count().ShouldBeGreaterThan(plans.Count / 2);
        PlanFileChecker.Check(week, plans).SelectMany(day => day.Faults).ShouldBeEmpty();

        // Once more without the checker, which the services use too.
        foreach (var (before, after) in plans.Zip(plans.Skip(1)))
        {
            before.Routes.SelectMany(route => route.Links("V")).Intersect(after.Routes.SelectMany(route => route.Links("V")))
                .ShouldBeEmpty();
            var starts = before.Routes.SelectMany(route => route.Stops).ToDictionary(stop => stop.Site, stop => stop.Start.Seconds);
            after.Routes.SelectMany(route => route.Stops).ShouldAllBe(stop => Math.Abs(stop.Start.Seconds - starts[stop.Site]) >= 3600);
        }
    }
}

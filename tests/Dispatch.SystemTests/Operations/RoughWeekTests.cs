using System.Text.Json;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Publishing.Audit;
using NodaTime;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class RoughWeekTests(SharedSystem system)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_week_of_late_vans_closed_doors_an_offline_phone_a_breakdown_and_two_emergencies_keeps_its_rules_and_its_cash()
    {
        using var vault = await system.VaultAsync(sites: 10, days: 5, TownMap.MoveOn);
        var network = (await TownMap.MappedAsync(vault.Scenario)).Network;
        var (history, closedSite) = (History.None, "");
        for (int day = 0; day < 5; day++)
        {
            var plan = await vault.PublishAsync(day);
            var demands = (await vault.DispatcherAsync(Get, day, "demands")).Body.Deserialize<Demand[]>(DomainJson.Options);
            PlanChecker.Check(new PlanningDay(network, plan.Date, demands, history), plan).ShouldBeEmpty();
            demands.Where(demand => demand.Priority > 0).Select(demand => demand.Site).ShouldBe(day == 2 ? [closedSite] : []);

            var longest = plan.Routes.MaxBy(route => route.Stops.Count);
            var mishaps = day switch
            {
                0 => new Mishaps(LateVan: longest.Vehicle),
                1 => new Mishaps(ClosedSite: closedSite = longest.Stops[1].Site, OfflineVan: longest.Vehicle),
                _ => new Mishaps(),
            };
            await vault.Crews.TakeAsync(plan.Date, mishaps, Cancellation);
            await vault.Crews.DriveUntilAsync(vault.At(day, longest.Stops[1].Start), Cancellation);
            await (day switch
            {
                2 => BreakDownAsync(vault, day, longest),
                3 => TwoEmergenciesAsync(vault, day, longest),
                _ =>
                Task.CompletedTask
            });
            await vault.Crews.TakeAsync(plan.Date, mishaps, Cancellation);
            await vault.Crews.DriveUntilAsync(Instant.MaxValue, Cancellation);

            var progress = await vault.ProgressAsync(day);
            progress.Trips.ShouldAllBe(trip => trip.Cash.Difference == 0 && trip.Cash.UnreportedStops == 0 && trip.Acknowledged);
            progress.Trips.Sum(trip => trip.Cash.Delivered).ShouldBe(
                demands.Where(demand => demand.Site != mishaps.ClosedSite).Sum(demand => demand.Deliver) + (day == 3 ? 5000 : 0));
            progress.Breaches.Any(breach => breach.Rule == SecurityRule.KerbWait).ShouldBe(day == 0);
            history = history.After(vault.Api.Vault, [.. progress.Trips.Select(trip => new Route(
                trip.Vehicle, trip.Departed.Value, [.. trip.Stops.Select(stop => new RouteStop(stop.Site, stop.Start.Value))],
                trip.Returned.Value))]);
        }

        await vault.Rehearsal.EndAsync(Cancellation);
        await vault.ShouldPassTheAuditAsync();
        var (story, events) = (new ReplayText(), await vault.EventsAsync());
        string told = string.Join('\n', events.Select(stored => story.Tell(stored, Instant.MaxValue)));
        foreach (string part in new[]
        {
            "breaks kerb-wait", "failed=The site was shut", $"{closedSite} is left over", "kind=van-out-of-service",
            "reason=A flat tyre", "reason=A run on the branch",
            "change-published", "route-acknowledged", "difference=0", "history-corrected",
        })
        {
            told.ShouldContain(part);
        }

        events.Count(stored => stored.Type == "report-corrected").ShouldBe(0);
    }

    // Each answer numbers its paths afresh.
    private static (string, ClockTime) Visit(RouteStop stop) => (stop.Site, stop.Start);

    private static async Task BreakDownAsync(TestVault vault, int day, Route route)
    {
        var incident = new { kind = "van-out-of-service", vehicle = route.Vehicle, reason = "A flat tyre" };
        var plan = (await vault.InForceAsync(day, await vault.DispatcherAsync(Post, day, "incidents", incident))).Plan;

        plan.Routes.Single(other => other.Vehicle == route.Vehicle).Stops.Select(Visit).ShouldBe(route.Stops.Take(2).Select(Visit));
        plan.Unserved.ShouldBeEmpty();
        plan.Routes.Where(other => other.Stops.Any(stop => stop.Site == route.Stops[2].Site))
            .ShouldHaveSingleItem().Depart.Seconds.ShouldBeGreaterThan(route.Stops[1].Start.Seconds);
    }

    private static async Task TwoEmergenciesAsync(TestVault vault, int day, Route route)
    {
        foreach (var (site, body) in new (string, object)[]
        {
            (route.Stops[0].Site, new { deliver = 5000, reason = "A run on the branch" }), (route.Stops[^1].Site, new { collect = 900 }),
        })
        {
            var answer = await vault.InForceAsync(day, await vault.DispatcherAsync(Put, day, $"emergencies/{site}", body));
            answer.Body.GetProperty("change").GetProperty("vehicles").GetArrayLength().ShouldBe(1);
            answer.Plan.Unserved.ShouldBeEmpty();
            answer.Plan.Routes.First(other => other.Vehicle == route.Vehicle).Stops.Take(2).Select(Visit)
                .ShouldBe(route.Stops.Take(2).Select(Visit));
            (await vault.DispatcherAsync(Put, day, $"emergencies/{site}", body))["version"].ShouldBe(answer["version"]);
        }
    }
}

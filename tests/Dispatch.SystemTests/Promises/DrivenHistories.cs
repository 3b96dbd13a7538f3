using System.Text.Json.Nodes;
using Dispatch.App.Demo;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

/// <summary>Makes a release's stored histories of days on the road. Each ends with a change that waits for its approver.</summary>
public sealed class DrivenHistories(Servers servers)
{
    [Fact(Explicit = true)]
    public async Task Repairs_of_each_kind()
    {
        await using var vault = await HistoryRecorder.StartAsync(servers, sites: 6, days: 3, _ => { });

        // Before any van leaves: a cancelled demand, a closed link, a van that will not start, and an emergency that is corrected.
        await vault.CloseNextDayAsync();
        var route = Longest(await vault.InForceAsync());
        await vault.DispatcherAsync(
            Post, "incidents", new { kind = "demand-cancelled", site = route.Stops[^1].Site, reason = "Not needed" });
        route = Longest(await vault.InForceAsync());
        await vault.DispatcherAsync(
            Post, "incidents", new { kind = "link-closed", from = "V", to = route.Stops[0].Site, reason = "Works" });
        route = Longest(await vault.InForceAsync());
        await vault.DispatcherAsync(Post, "incidents", new { kind = "van-out-of-service", vehicle = route.Vehicle, reason = "Battery" });
        await vault.InForceAsync();
        await vault.DispatcherAsync(Put, $"emergencies/{route.Stops[0].Site}", new { deliver = 500, reason = "A run" });
        await vault.InForceAsync();
        await vault.DispatcherAsync(Put, $"emergencies/{route.Stops[0].Site}", new { deliver = 5000, priority = 3, reason = "A typo" });
        await vault.InForceAsync();
        await vault.DriveHomeAsync();

        // On the road: a new collection, then a breakdown. The broken van's crew later reports a stop that was moved from it.
        await vault.CloseNextDayAsync();
        route = Longest(await vault.InForceAsync());
        await vault.DriveUntilAsync(route.Stops[0].Start);
        await vault.DispatcherAsync(Put, $"emergencies/{route.Stops[^1].Site}", new { collect = 900, reason = "A full safe" });
        await vault.InForceAsync();
        await vault.DispatcherAsync(Post, "incidents", new { kind = "van-out-of-service", vehicle = route.Vehicle, reason = "A tyre" });
        await vault.InForceAsync();
        await vault.DriverAsync(route.Vehicle, $"stops/{route.Stops[1].Site}", new { start = route.Stops[1].Start, delivered = 100 });
        await vault.DriveHomeAsync(silentVan: route.Vehicle);

        // A delivery that needs a van of its own, and an order after all the vans are back.
        await vault.CloseNextDayAsync();
        route = Longest(await vault.InForceAsync());
        await vault.DriveUntilAsync(route.Stops[0].Start);
        await vault.DispatcherAsync(Put, "emergencies/B1", new { deliver = 59_000, reason = "Pay day" });
        await vault.InForceAsync();
        await vault.DriveHomeAsync();
        await vault.DispatcherAsync(Put, "emergencies/B2", new { deliver = 700, reason = "A late order" });
        await vault.InForceAsync();
        await vault.DispatcherAsync(Post, "overrides", new { site = "B2", pinned = true, reason = "The manager waits" });
        await vault.SaveAsync("repairs");
    }

    [Fact(Explicit = true)]
    public async Task Moves_pins_and_corrections()
    {
        await using var vault = await HistoryRecorder.StartAsync(servers, sites: 5, days: 2, town => town["timeZone"] = "America/New_York");

        // A move that is rejected, one that a re-plan overtakes, and two that are approved together.
        await vault.CloseNextDayAsync();
        var route = Longest(await vault.InForceAsync());
        string site = route.Stops[0].Site;
        var move = new { site, vehicle = OtherVan(route), reason = "A customer asked" };
        await vault.DispatcherAsync(Post, "overrides", move);
        await vault.ApproverAsync("rejection", "No good cause");
        await vault.DispatcherAsync(Post, "overrides", move);
        await vault.DispatcherAsync(Put, $"emergencies/{site}", new { collect = 250, reason = "Old notes" });
        await vault.InForceAsync();
        await vault.DispatcherAsync(Post, "overrides", new { site, vehicle = OtherVan(route), start = "14:30", reason = "After lunch" });
        await vault.DispatcherAsync(Post, "overrides", new { site = route.Stops[1].Site, pinned = true, reason = "Keys" });
        route = Longest(await vault.InForceAsync());
        await vault.DispatcherAsync(Put, $"routes/{route.Vehicle}/crew", new { members = new[] { "Ali", "Reza" } });

        // Each kind of report is corrected. One correction arrives after a higher revision, and the cash is short in the end.
        var stop = route.Stops[0];
        await vault.DriveHomeAsync(mishaps: new Mishaps(LateVan: route.Vehicle, ClosedSite: route.Stops[^1].Site));
        await vault.DriverAsync(route.Vehicle, "departure", new { time = route.Depart, loaded = 30_000, seals = new[] { "A-1", "A-2" } });
        await vault.DriverAsync(
            route.Vehicle, $"stops/{stop.Site}", new { start = stop.Start, delivered = 7000, receivedBy = "Mina", revision = 2 });
        await vault.DriverAsync(route.Vehicle, $"stops/{stop.Site}", new { failed = "closed", revision = 1 });
        await vault.DriverAsync(route.Vehicle, "return", new { time = "15:00", returned = 10.5 });

        // The stop goes to an idle van, because a van with other stops may have left before the second move.
        await vault.CloseNextDayAsync();
        var plan = await vault.InForceAsync();
        route = Longest(plan);
        string idle = Enumerable.Range(1, 3).Select(van => $"van-{van}").Except(plan.Routes.Select(each => each.Vehicle)).First();
        await vault.DispatcherAsync(
            Post, "overrides", new { site = route.Stops[^1].Site, vehicle = idle, start = "15:40", reason = "Late opening" });
        await vault.InForceAsync();
        await vault.DriveUntilAsync(ClockTime.At(15, 0));
        await vault.DispatcherAsync(Post, "overrides", new { site = route.Stops[^1].Site, start = "15:45", reason = "Later still" });
        await vault.SaveAsync("moves");
    }

    [Fact(Explicit = true)]
    public async Task Waivers_a_rejected_draw_and_second_trips()
    {
        await using var vault = await HistoryRecorder.StartAsync(servers, sites: 1, days: 2, town =>
        {
            town["vehicles"] = JsonNode.Parse("""[{"id": "van-1", "cashLimit": 60000}]""");
            town["sites"][0]["close"] = "09:30";
        });

        // One van and one site: each emergency is a further trip and a further visit.
        await vault.CloseNextDayAsync();
        var route = Longest(await vault.InForceAsync());
        await vault.DriveUntilAsync(route.Stops[0].Start);
        await vault.DispatcherAsync(Put, "emergencies/B1", new { deliver = 400, reason = "A run" });
        await vault.InForceAsync();
        await vault.DriveHomeAsync();
        await vault.DispatcherAsync(Put, "emergencies/B1", new { deliver = 600, reason = "Another run" });
        await vault.InForceAsync();
        await vault.DriveHomeAsync();

        // The second day has to repeat both links. Its first draw is rejected, its second is planned again, its third is approved.
        await vault.CloseNextDayAsync();
        await vault.DrawnAsync();
        await vault.ApproverAsync("rejection", "The same road as yesterday");
        await vault.ReopenedAsync();
        await vault.DispatcherAsync(Put, "demands/B1", new { deliver = 6000, collect = 50 });
        await vault.DispatcherAsync(Post, "close");
        await vault.DrawnAsync();
        await vault.DispatcherAsync(Post, "replan", new { reason = "Try once more" });

        // The site shuts less than the visit gap after this visit, so a second one needs a waiver.
        vault.SkipTo(Longest(await vault.InForceAsync()).Depart);
        vault.SkipTo(ClockTime.At(8, 55));
        await vault.DriverAsync("van-1", "departure", new { time = "08:35" });
        await vault.DriverAsync("van-1", "stops/B1", new { start = "08:45", delivered = 6000 });
        await vault.DriverAsync("van-1", "return", new { time = "08:55", returned = 0 });
        await vault.DispatcherAsync(Put, "emergencies/B1", new { deliver = 900, reason = "The machine is low" });
        await vault.ApproverAsync("rejection", "Too soon after the last");
        await vault.DispatcherAsync(Put, "emergencies/B1", new { deliver = 2000, reason = "The machine is empty" });
        await vault.SaveAsync("waivers");
    }

    [Fact(Explicit = true)]
    public async Task Working_days_against_three_robbers()
    {
        await using var vault = await HistoryRecorder.StartAsync(servers, sites: 6, days: 2, town =>
        {
            TownMap.MoveOn(town);
            town["rules"]["watchMinutes"] = 30;
            foreach (var place in town["sites"].AsArray())
            {
                place["shelter"] = true;
                place["serviceMinutes"] = 20;
            }

            town["traffic"] = JsonNode.Parse("""[{"from": "00:00", "factor": 1.0}, {"from": "11:00", "factor": 1.4}]""");
            town["vehicles"] = JsonNode.Parse("""
                [{"id": "van-1", "cashLimit": 16000, "maxTrips": 3, "costPerKm": 2, "break": {"afterMinutes": 45, "minutes": 15}},
                 {"id": "van-2", "cashLimit": 16000, "maxTrips": 3, "costPerKm": 3, "fixedCost": 50}]
                """);
        });

        // Times and paths are drawn, and the vans must reload. An emergency then draws some of them again.
        await vault.CloseNextDayAsync();
        var first = (await vault.InForceAsync()).Routes.MinBy(route => route.Depart.Seconds);
        await vault.DriveUntilAsync(first.Stops[0].Start);
        await vault.DispatcherAsync(Put, $"emergencies/{first.Stops[0].Site}", new { deliver = 3000, reason = "A run" });
        await vault.InForceAsync();
        await vault.DriveHomeAsync();

        await vault.CloseNextDayAsync();
        string site = Longest(await vault.InForceAsync()).Stops[0].Site;
        await vault.DispatcherAsync(Post, "overrides", new { site, pinned = true, reason = "Keys" });
        await vault.SaveAsync("robbers");
    }

    private static Route Longest(DayPlan plan) => plan.Routes.MaxBy(route => route.Stops.Count);

    private static string OtherVan(Route route) => route.Vehicle == "van-1" ? "van-2" : "van-1";
}

using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Platform.Security;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class StoryApiTests(SharedSystem system)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_story_has_the_trips_of_progress_and_a_search_never_splits_a_day()
    {
        using var vault = await system.VaultAsync(sites: 5, days: 2);
        await vault.PublishAsync(0);
        await vault.Crews.TakeAsync(vault.Date(0), new(ClosedSite: "B2"), Cancellation);
        await vault.Crews.DriveUntilAsync(NodaTime.Instant.MaxValue, Cancellation);
        await vault.PublishAsync(1);

        var story = await ReadAsync<DayStory>(vault, ApiClient.Day(vault.Date(0), "story"));
        Json(story.Trips).ShouldBe(Json((await vault.ProgressAsync(0)).Trips));
        story.Rows.Single(row => row.Marks.Contains(StoryMark.Failed)).Site.ShouldBe("B2");

        var latest = await ReadAsync<StorySearch>(vault, "/stories/search?kind=demand-posted&limit=1");
        (latest.Days.Single().Date, latest.Days[0].Rows.Count, latest.Before).ShouldBe((vault.Date(1), 5, vault.Date(1)));
        var earlier = await ReadAsync<StorySearch>(vault, $"/stories/search?kind=demand-posted&site=&before={latest.Before:uuuu-MM-dd}");
        (earlier.Days.Single().Date, earlier.Days[0].Rows.Count, earlier.Before).ShouldBe((vault.Date(0), 5, null));

        var index = await ReadAsync<StoryIndex>(vault, "/stories");
        index.Days.TakeLast(2).ShouldBe([vault.Date(0), vault.Date(1)]);
        index.Kinds.ShouldContain("network-set");
        (await vault.Api.CallAsync(vault.Api.As(Role.Auditor), Get, "/stories/search?before=soon")).Status.ShouldBe(400);
    }

    [Fact]
    public async Task Tomorrow_s_demands_do_not_tell_an_auditor_which_of_today_s_stops_failed()
    {
        using var vault = await system.VaultAsync(sites: 3, days: 2);
        var api = vault.Api;
        var plan = await vault.PublishAsync(0);
        system.Dispatch.SkipTo(vault.Date(0), 16);
        foreach (string site in new[] { "B2", "B3" })
        {
            string van = plan.Routes.Single(route => route.Stops.Any(stop => stop.Site == site)).Vehicle;
            await vault.DriverAsync(Put, 0, van, $"/stops/{site}", new { failed = "closed" });
        }

        await api.PostDemandAsync(vault.Date(1), "B1");
        await Eventually.GetAsync(() => vault.DispatcherAsync(Get, 1, "demands"), demands => demands.Body.GetArrayLength() == 3);
        string demands = ApiClient.Day(vault.Date(1), "demands");
        (await ReadAsync<Demand[]>(vault, demands)).Select(demand => demand.Site).ShouldBe(["B1"]);

        (await vault.DispatcherAsync(Delete, 1, "demands/B3")).Status.ShouldBe(204);
        (await api.CloseAsync(vault.Date(1))).Status.ShouldBe(202);
        await Eventually.GetAsync(() => api.PlanAsync(vault.Date(1)), day => day["status"] is "published" or "awaiting-approval");
        (await api.CallAsync(api.As(Role.Auditor), Get, demands)).Refusal.ShouldBe((409, "withheld"));
        var shown = (await ReadAsync<EventPage>(vault, "/events")).Events.Select(stored => $"{stored.Payload}");
        shown.Where(payload => payload.Contains($"{vault.Date(1):uuuu-MM-dd}\"", StringComparison.Ordinal))
            .ShouldAllBe(payload => !payload.Contains("B2") && !payload.Contains("B3"));

        system.Dispatch.SkipTo(vault.Date(0), 17);
        (await ReadAsync<Demand[]>(vault, demands)).Select(demand => demand.Site).ShouldBe(["B1", "B2"]);
        var story = await ReadAsync<DayStory>(vault, ApiClient.Day(vault.Date(1), "story"));
        story.Rows.Single(row => row.Kind == "day-received").Demands.Count.ShouldBe(2);
        await vault.ShouldPassTheAuditAsync();
    }

    private static async Task<T> ReadAsync<T>(TestVault vault, string path) =>
        (await vault.Api.GetAsync(vault.Api.As(Role.Auditor), path, Cancellation)).Deserialize<T>(DomainJson.Options);

    private static string Json(object value) => JsonSerializer.Serialize(value, DomainJson.Options);
}

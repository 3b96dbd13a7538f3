using System.Text.Json;
using Dispatch.Api;
using Dispatch.App;
using Dispatch.Domain;
using Dispatch.Platform;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(Road))]
public sealed class StoryApiTests(Road road)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_story_has_the_trips_of_progress_and_a_search_never_splits_a_day()
    {
        using var vault = await road.VaultAsync(sites: 5, days: 2);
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

    private static async Task<T> ReadAsync<T>(RoadVault vault, string path) =>
        (await vault.Api.GetAsync(vault.Api.As(Role.Auditor), path, Cancellation)).Deserialize<T>(DomainJson.Options);

    private static string Json(object value) => JsonSerializer.Serialize(value, DomainJson.Options);
}

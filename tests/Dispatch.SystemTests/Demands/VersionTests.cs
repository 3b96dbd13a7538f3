using System.Text;
using System.Text.Json;
using Dispatch.Api.Demands;
using Dispatch.Api.Networks;
using Dispatch.Api.Reasons;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Platform.Security;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class VersionTests(SharedSystem system)
{
    [Fact]
    public async Task A_change_to_a_network_that_has_moved_on_is_refused_and_a_retry_is_not()
    {
        using var vault = await system.VaultAsync(sites: 2, days: 1);
        const string Mine = """{"rules": {"visitMemory": 5}}""";
        string first = (await SendAsync(vault, Get, "")).Tag;

        var saved = await SendAsync(vault, Patch, "", Mine, first);

        saved.Answer.Body.GetProperty("warnings")[0].GetProperty("code").GetString().ShouldBe("hours-too-short");
        (await SendAsync(vault, Patch, "", Mine, first)).Tag.ShouldBe(saved.Tag);
        (await SendAsync(vault, Patch, "", """{"rules": {}}""", first)).Answer.Refusal.ShouldBe((412, "changed-meanwhile"));
        (await SendAsync(vault, Post, "/imports/vehicles", "van,cash limit\nT1,5", first)).Answer.Status.ShouldBe(412);
        (await SendAsync(vault, Patch, "", """{"rules": {}}""", saved.Tag.Trim('"'))).Answer.Refusal.ShouldBe((400, "bad-input"));
        (await SendAsync(vault, Get, "")).Tag.ShouldBe(saved.Tag);
    }

    [Fact]
    public async Task Of_several_who_change_one_version_of_a_demand_only_one_succeeds()
    {
        using var vault = await system.VaultAsync(sites: 2, days: 1);
        string demand = ApiClient.Day(vault.Date(), "demands", "B1");
        string none = (await SendAsync(vault, Get, ApiClient.Day(vault.Date(), "postings", "B1"))).Tag;

        var posts = await Task.WhenAll(Enumerable.Range(1, 6).Select(n => SendAsync(vault, Put, demand, $$"""{"deliver": {{n}}}""", none)));

        posts.Count(post => post.Answer.Status == 412).ShouldBe(5);
        var (winner, tag) = posts.Single(post => post.Answer.Status == 200);
        (await SendAsync(vault, Get, demand)).Tag.ShouldBe(tag);
        (await SendAsync(vault, Put, demand, winner.Body.ToString(), none)).Tag.ShouldBe(tag, "a retry");
        (await SendAsync(vault, Delete, demand, seen: none)).Answer.Status.ShouldBe(412);
        (await SendAsync(vault, Delete, demand, seen: tag)).Tag.ShouldBe(none);
    }

    [Fact]
    public async Task A_standing_demand_is_changed_or_ended_only_by_who_has_seen_its_amounts_and_weekdays()
    {
        using var vault = await system.VaultAsync(sites: 1, days: 1);
        const string Standing = "/standing-demands/B1";
        const string None = "\"none\"";
        const string OnMondays = """{"deliver": 5, "weekdays": ["monday"]}""";
        (await SendAsync(vault, Get, Standing)).Answer.Refusal.ShouldBe((404, "no-demand"));

        string first = (await SendAsync(vault, Put, Standing, """{"deliver": 5}""", None)).Tag;

        (await SendAsync(vault, Get, Standing)).Tag.ShouldBe(first);
        (await SendAsync(vault, Put, Standing, OnMondays, None)).Answer.Refusal.ShouldBe((412, "changed-meanwhile"));
        string second = (await SendAsync(vault, Put, Standing, OnMondays, first)).Tag;
        (await SendAsync(vault, Put, Standing, OnMondays, first)).Tag.ShouldBe(second, "a retry");
        (await SendAsync(vault, Delete, Standing, seen: first)).Answer.Status.ShouldBe(412);
        (await SendAsync(vault, Delete, Standing, seen: second)).Tag.ShouldBe(None);
    }

    [Fact]
    public async Task An_upload_tells_what_it_replaces_and_leaves_out_and_stores_only_what_its_preview_showed()
    {
        using var vault = await system.VaultAsync(sites: 2, days: 2);
        string weekday = vault.Date().DayOfWeek.ToString().ToLowerInvariant();
        await SendAsync(vault, Put, "/standing-demands/B1", $$"""{"collect": 40, "weekdays": ["{{weekday}}"]}""");
        var date = vault.Date();
        string path = $"/imports/demands?date={date:uuuu-MM-dd}";
        string file = $"date,site,deliver\n{date:uuuu-MM-dd},B1,5\n{date:uuuu-MM-dd},B2,70000\n{date.PlusDays(1):uuuu-MM-dd},B1,7\n";

        var (answer, _) = await SendAsync(vault, Post, $"{path}&preview=true", file);
        var preview = answer.Body.Deserialize<ImportReport>(DomainJson.Options);

        (preview.Added, preview.Changed).ShouldBe((1, 1));
        preview.Replaced.ShouldBe([new(date, DemandSource.Standing, new("B1", 0, 40))]);
        preview.Warnings.ShouldHaveSingleItem().Cause.ShouldStartWith($"left out 1 row for {date.PlusDays(1):uuuu-MM-dd}");
        preview.Flags.ShouldBe([WhyFlagged.AboveEveryLimit("B2")]);
        await vault.Api.PostDemandAsync(date, "B2");
        (await SendAsync(vault, Post, path, file, $"\"{preview.Version}\"")).Answer.Status.ShouldBe(412);
        await SendAsync(vault, Delete, ApiClient.Day(date, "demands", "B2"));
        (await SendAsync(vault, Post, $"{path}&preview=true", file, $"\"{preview.Version}\"")).Answer.Status.ShouldBe(200);
        await SendAsync(vault, Delete, "/standing-demands/B1");
    }

    private static async Task<(Answer Answer, string Tag)> SendAsync(
        TestVault vault, HttpMethod method, string path, string body = null, string seen = null)
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(method, $"{vault.Dispatch.Url}/v1/vaults/{vault.Api.Vault}{path}");
        request.Headers.Authorization = new("Bearer", await vault.Api.TokenAsync(vault.Api.As(Role.Dispatcher)));
        request.Content = body is null ? null : new ByteArrayContent(Encoding.UTF8.GetBytes(body));
        if (seen is not null)
        {
            request.Headers.TryAddWithoutValidation("If-Match", seen);
        }

        using var response = await http.SendAsync(request, cancellation);
        string text = await response.Content.ReadAsStringAsync(cancellation);
        return (new((int)response.StatusCode, JsonElement.Parse(text.Length > 0 ? text : "{}")), response.Headers.ETag?.Tag);
    }
}

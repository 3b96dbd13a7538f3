using Dispatch.App.Demo;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Telemetry;
using Dispatch.Publishing;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class NeedToKnowTests(Servers servers)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_branch_gets_its_demand_and_a_wide_window_and_each_reading_of_a_route_is_recorded()
    {
        var town = Of(sites: 3, days: 1);
        await using var dispatch = await Installation.StartAsync(servers, town);
        var api = dispatch.Api;
        Task<Answer> AskAsync(Role role, string what, string own) =>
            api.CallAsync(api.As(role, own), HttpMethod.Get, ApiClient.Day(Monday, what, own));

        (await AskAsync(Role.Branch, "demands", "B1")).Refusal.ShouldBe((404, "no-demand"));
        (await AskAsync(Role.Branch, "arrivals", "B1"))["status"].ShouldBe("not-published");
        await api.PostAndCloseAsync(town.Days[0] with { Demands = [.. town.Days[0].Demands.Take(2)] });
        var route = (await api.PlanOnceAsync(Monday, "published")).Plan.Routes[0];

        (await AskAsync(Role.Branch, "demands", "B1"))["deliver"].ShouldBe("7100.25");
        (await AskAsync(Role.Branch, "arrivals", "B3"))["status"].ShouldBe("not-visited");
        int hour = route.Stops[0].Start.Seconds / 7200 * 2;
        (await AskAsync(Role.Branch, "arrivals", route.Stops[0].Site)).Body.GetRawText().ShouldBe(
            $$"""{"date":"2027-01-04","site":"{{route.Stops[0].Site}}","status":"expected","""
            + $$"""
                "from":"{{hour:00}}:00:00","to":"{{hour + 2:00}}:00:00",
                """
            + $$"""
                "visits":[{"from":"{{hour:00}}:00:00","to":"{{hour + 2:00}}:00:00","outcome":"expected"}]}
                """);

        (await AskAsync(Role.Driver, "routes", route.Vehicle)).Status.ShouldBe(403);
        dispatch.SkipTo(Monday, 16);
        await Task.WhenAll(
            AskAsync(Role.Driver, "routes", route.Vehicle), AskAsync(Role.Driver, "routes", route.Vehicle), api.PlanAsync(Monday));
        var readers =
            dispatch.Get<JournalReader>().ReadAsync("V", cancellation: Cancellation).Where(stored => stored.Type == "routes-read");
        (await readers.Select(stored => stored.Actor).ToListAsync(Cancellation))
            .ShouldBe(["dispatcher:dispatcher", $"driver:{route.Vehicle}", $"driver:{route.Vehicle}"]);
        (await dispatch.StoredAsync<RoutesRead>())[^1].ShouldBe(new(Monday, "getRoute", route.Vehicle));
    }

    [Fact]
    public async Task A_revoked_token_or_subject_is_refused_at_once_and_a_later_token_is_not()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(1), ServiceNames.Intake);
        var api = dispatch.Api;
        var (sara, omid) = (api.As(Role.Dispatcher, "sara"), api.As(Role.Auditor, "omid"));
        async Task<int> StatusAsync(ApiClient client, Caller caller) =>
            (await client.CallAsync(caller, HttpMethod.Get, ApiClient.Day(Monday, "demands"))).Status;

        (await dispatch.CommandAsync("revoke", "--token", await api.TokenAsync(sara))).ExitCode.ShouldBe(0);
        (await StatusAsync(api, sara), await StatusAsync(api, omid)).ShouldBe((401, 200));
        (await dispatch.CommandAsync("revoke", "--vault", "V", "--subject", "omid")).ExitCode.ShouldBe(0);
        (await StatusAsync(api, omid)).ShouldBe(401);

        using var afresh = new ApiClient(dispatch.Url, "V", new TokenKeys(servers.Data));
        (await StatusAsync(afresh, sara), await StatusAsync(afresh, omid)).ShouldBe((200, 200));
        (await dispatch.CommandAsync("revoke", "--token", "a.b.c")).ExitCode.ShouldBe(2);
    }

    [Fact]
    public void A_failure_is_logged_by_its_kind_and_never_by_its_message() =>
        Redaction.Describe(new InvalidOperationException("van-1 to B7", new FormatException("120000")))
            .ShouldBe("InvalidOperationException < FormatException");
}

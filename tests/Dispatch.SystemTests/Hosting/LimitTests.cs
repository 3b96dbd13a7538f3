using Dispatch.App.Demo;
using Dispatch.Domain.Networks;
using Dispatch.Intake;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class LimitTests(Servers servers)
{
    [Fact]
    public async Task Each_limit_is_a_clear_refusal_and_the_largest_network_loads()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(1), ServiceNames.Intake);
        var (api, dispatcher) = (dispatch.Api, dispatch.Api.As(Role.Dispatcher));
        Task<Answer> PutAsync(string path, string body) => api.CallAsync(dispatcher, HttpMethod.Put, path, body);
        string demand = ApiClient.Day(Monday, "demands", "B1");

        (await PutAsync(demand, "{}" + new string(' ', 70_000))).Status.ShouldBe(413);
        (await PutAsync("", $"{{\"sites\": {new string('[', 100_000)}")).Refusal.ShouldBe((400, "bad-input"));
        (await PutAsync("", SecretTown.NetworkOf(Json(Limits.Sites + 1, days: 0))))["detail"].ShouldContain("5000");
        (await PutAsync("", SecretTown.NetworkOf(Json(Limits.Sites, days: 0))))["sites"].ShouldBe("5000");

        var posts = await Task.WhenAll(Enumerable.Range(0, Limits.OpenDays + 1).Chunk(50).Select(async days =>
            await days.ToAsyncEnumerable()
                .Select(async (int day, CancellationToken _) => await api.PostDemandAsync(Monday.PlusDays(day), "B1")).ToListAsync()));
        posts.SelectMany(answers => answers).Where(answer => answer.Status != 200).ShouldHaveSingleItem()
            .Refusal.ShouldBe((409, "too-many-days"));
    }

    [Fact]
    public async Task A_caller_who_sends_too_much_gets_429_and_holds_up_no_other()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(2), ServiceNames.Intake);
        dispatch.Overrides["Limits:RequestsPerSecond"] = "1";
        await dispatch.RestartAsync(ServiceNames.Intake);

        var answers = await Task.WhenAll(Enumerable.Range(0, 80).Select(_ => dispatch.Api.PostDemandAsync(Monday, "B1")));

        answers.Select(answer => answer.Refusal).Distinct().ShouldBe([(200, null), (429, "too-many-requests")], ignoreOrder: true);
        (await dispatch.Api.PostDemandAsync(Monday, "B2")).Status.ShouldBe(200);
    }

    [Fact]
    public async Task Posts_that_share_a_commit_keep_their_own_actors_and_their_own_refusals()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(30), ServiceNames.Intake);

        var answers =
            await Task.WhenAll(Enumerable.Range(0, 70).Select(post => dispatch.Api.PostDemandAsync(Monday, $"B{(post % 35) + 1}")));

        answers.Select(answer => answer.Status).ShouldBe(Enumerable.Range(0, 70).Select(post => post % 35 < 30 ? 200 : 400));
        var stored = await dispatch.Get<JournalReader>().ReadAsync("V", [1, 0], TestContext.Current.CancellationToken)
            .ToListAsync(TestContext.Current.CancellationToken);
        stored.Count.ShouldBe(30);
        stored.ShouldAllBe(posted => posted.Actor == $"branch:{((DemandPosted)IntakeEvents.Schema.Open(posted)).Demand.Site}");
    }
}

using Dispatch.App.Demo;
using Dispatch.Formats.Scenarios;
using Dispatch.Intake;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class IntakeTests(Servers servers)
{
    private static readonly string[] NoPlanning = [ServiceNames.Intake, ServiceNames.Publishing];

    [Fact]
    public async Task A_repeated_post_changes_nothing_and_a_correction_is_a_new_event()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(3), NoPlanning);
        var api = dispatch.Api;

        await dispatch.Rehearsal().SetNetworkAsync(TestContext.Current.CancellationToken);
        foreach (decimal amount in new[] { 100.50m, 100.5m, 9_999_999_999_999.99m })
        {
            (await api.PostDemandAsync(Monday, "B1", amount)).Status.ShouldBe(200);
        }

        (await dispatch.StoredAsync<object>()).Select(stored => stored.GetType())
            .ShouldBe([typeof(NetworkSet), typeof(DemandPosted), typeof(DemandCorrected)]);
        var listed = await api.CallAsync(api.As(Role.Auditor), HttpMethod.Get, ApiClient.Day(Monday, "demands"));
        listed.Body.EnumerateArray().Single().GetProperty("deliver").GetDecimal().ShouldBe(9_999_999_999_999.99m);
    }

    [Fact]
    public async Task Days_close_in_order_and_the_cut_off_closes_one_by_itself()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(3), NoPlanning);
        var api = dispatch.Api;
        await api.PostDemandAsync(Monday, "B1");
        await api.PostDemandAsync(Tuesday, "B1");

        (await api.CloseAsync(Tuesday)).Refusal.ShouldBe((409, "earlier-day-open"));
        dispatch.SkipTo(Monday, 7);
        (await api.PostDemandAsync(Monday, "B2")).Refusal.ShouldBe((409, "day-closed"));
        await api.PlanOnceAsync(Monday, "planning");

        (await api.CloseAsync(Tuesday)).Status.ShouldBe(202);
        (await api.CloseAsync(Tuesday.PlusYears(45))).Refusal.ShouldBe((409, "too-far-ahead"));
        (await api.PlanAsync(Tuesday))["status"].ShouldBe("waiting");
        (await api.CloseAsync(Tuesday)).Status.ShouldBe(202);
        (await api.PostDemandAsync(Tuesday, "B2")).Refusal.ShouldBe((409, "day-closed"));
        (await dispatch.StoredAsync<DayClosed>()).Select(day => (day.Date, day.Closing)).ShouldBe([(Monday, 1), (Tuesday, 2)]);
    }

    [Fact]
    public async Task A_post_that_races_the_close_in_another_copy_is_in_the_day_or_refused()
    {
        var town = Of(60);
        await using var one = await Installation.StartAsync(servers, town, NoPlanning);
        await using var other = await one.CopyAsync(NoPlanning);

        var posts = town.Network.Sites.Select((site, at) => (at % 2 == 0 ? one : other).Api.PostDemandAsync(Monday, site.Id)).ToList();
        await Task.WhenAny(posts);
        (await other.Api.CloseAsync(Monday)).Status.ShouldBe(202);
        var answers = await Task.WhenAll(posts);

        answers.ShouldAllBe(answer => answer.Status == 200 || answer.Status == 409);
        (await one.StoredAsync<DayClosed>()).Single().Demands.Select(demand => demand.Site)
            .ShouldBe(answers.Where(answer => answer.Status == 200).Select(answer => answer["site"]), ignoreOrder: true);
        (await one.AuditAsync()).Faults.ShouldBeEmpty();
    }

    [Fact]
    public async Task A_site_cannot_be_removed_until_its_open_demand_is_withdrawn()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(3), NoPlanning);
        var (api, smaller) = (dispatch.Api, new MemoryStream());
        ScenarioFile.WriteNetwork(smaller, Of(2).Network);
        await api.PostDemandAsync(Monday, "B3");

        (await api.CallAsync(api.As(Role.Dispatcher), HttpMethod.Put, "", smaller.ToArray())).Refusal.ShouldBe((409, "site-has-demand"));
        (await api.CallAsync(api.As(Role.Branch, "B3"), HttpMethod.Delete, ApiClient.Day(Monday, "demands", "B3"))).Status.ShouldBe(204);
        (await api.CallAsync(api.As(Role.Dispatcher), HttpMethod.Put, "", smaller.ToArray()))["sites"].ShouldBe("2");
        (await api.CloseAsync(Tuesday)).Status.ShouldBe(202);
    }

    [Fact]
    public async Task A_rejected_day_does_not_close_with_a_demand_for_a_site_since_removed()
    {
        var town = Of(2);
        await using var dispatch = await Installation.StartAsync(servers, town);
        var (api, smaller) = (dispatch.Api, new MemoryStream());
        ScenarioFile.WriteNetwork(smaller, Of(1).Network);
        foreach (var (date, status) in new[] { (Monday, "published"), (Tuesday, "awaiting-approval") })
        {
            await api.PostDemandAsync(date, "B2");
            await api.CloseAsync(date);
            await api.PlanOnceAsync(date, status);
        }

        (await api.CallAsync(api.As(Role.Dispatcher), HttpMethod.Put, "", smaller.ToArray()))["sites"].ShouldBe("1");
        await api.DecideAsync(api.As(Role.Approver, "maryam"), Tuesday, "rejection", new { reason = "B2 has shut" });

        (await api.CloseAsync(Tuesday)).Refusal.ShouldBe((409, "site-has-demand"));
        (await api.CallAsync(api.As(Role.Dispatcher), HttpMethod.Delete, ApiClient.Day(Tuesday, "demands", "B2"))).Status.ShouldBe(204);
        (await api.CloseAsync(Tuesday)).Status.ShouldBe(202);
    }

    [Fact]
    public async Task Bad_input_names_every_fault_but_no_amount_and_stores_nothing()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(3), NoPlanning);
        var (api, demand) = (dispatch.Api, ApiClient.Day(Monday, "demands", "B1"));
        async Task<string[]> Faults(string path, string body)
        {
            var answer = await api.CallAsync(api.As(Role.Dispatcher), HttpMethod.Put, path, body);
            answer.Refusal.ShouldBe((400, "bad-input"));
            answer["detail"].ShouldNotContain("4711");
            return [.. answer.Body.GetProperty("errors").EnumerateObject().Select(fault => fault.Name)];
        }

        (await Faults(demand, """{"deliver": -4711, "collect": "4711", "colour": 1}"""))
            .ShouldBe(["deliver", "collect", "colour"], ignoreOrder: true);
        (await Faults(demand, """{"deliver": 4711""")).ShouldHaveSingleItem();
        (await Faults(ApiClient.Day(Monday, "demands", "B9"), """{"deliver": 4711}""")).ShouldBe(["site"]);
        (await Faults("/days/2027-02-30/demands/B1", """{"deliver": 4711}""")).ShouldBe(["date"]);
        (await Faults("", Json(3, 1).Replace("UTC", "Mars/Olympus"))).ShouldBe(["timeZone", "days"], ignoreOrder: true);
        (await api.CallAsync(api.As(Role.Dispatcher), HttpMethod.Put, demand, new string(' ', 100_000))).Status.ShouldBe(413);
        (await dispatch.StoredAsync<object>()).ShouldHaveSingleItem();
    }
}

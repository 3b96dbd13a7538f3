using Dispatch.App.Demo;
using Dispatch.App.Postgres;
using Dispatch.Formats.Plans;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;
using static Dispatch.SystemTests.DispatchProcess;

namespace Dispatch.SystemTests;

/// <summary>The executable with no settings, on its private PostgreSQL under a folder that no other user can enter.</summary>
public sealed class EmbeddedTests : IDisposable
{
    private readonly ScratchFolder _home = new();

    private string Data => _home.PathOf("the vault's $data");

    private bool DatabaseIsRunning => File.Exists(Path.Combine(Data, "postgres", "cluster", "postmaster.pid"));

    public void Dispose() => _home.Dispose();

    [Fact]
    public async Task The_demo_writes_plans_that_pass_the_check_on_a_fresh_folder_and_on_a_used_one()
    {
        var (scenario, plan) = (_home.PathOf("town.json"), _home.PathOf("plan.json"));
        foreach (int sites in new[] { 8, 1 })
        {
            await File.WriteAllTextAsync(scenario, Town.Json(sites, days: 2), TestContext.Current.CancellationToken);

            var demo = await RunAsync("demo", "--scenario", scenario, "--data", Data, "--seconds", "0.3", "--out", plan, "--exit");

            demo.ExitCode.ShouldBe(0, demo.Errors);
            demo.Errors.Contains("the demo approved its own waivers").ShouldBe(sites == 1);
            PlanFileChecker.Check(ScenarioFile.Read(scenario), PlanFile.Read(plan)).SelectMany(day => day.Faults).ShouldBeEmpty();
            DatabaseIsRunning.ShouldBeFalse();
        }

        (await RunAsync("audit", "verify", "--vault", "V", "--data", Data)).Results.ShouldContain("Draws recomputed: 2.");
        var replay = await RunAsync("audit", "replay", "--vault", "V", "--data", Data, "--as-of", "2027-01-04T12:00:00Z");
        replay.Results.ShouldEndWith("2027-01-04: published, 1 order, version 1");
        DatabaseIsRunning.ShouldBeFalse();
    }

    [Fact]
    public async Task Serve_takes_an_earlier_token_survives_kill_9_of_itself_and_of_its_database_and_stops_its_database_when_told_to()
    {
        var town = Town.Of(8);
        string token = (await RunAsync("token", "--role", "auditor", "--vault", "V", "--data", Data)).Results;
        string[] arguments =
            ["serve", "--data", Data, "--urls", "http://127.0.0.1:0", "--seconds", "0.3", "--clock", "2027-01-04T06:00:00Z"];
        await using (var first = new DispatchProcess(arguments))
        {
            using var before = new ApiClient(await first.ServingAsync(), "V", new TokenKeys(new(Data)));
            var address = new Uri((await first.Output.WaitForAsync("It works once")).Split(' ')[^1]);
            using var visitor = new Visitor { Url = address.GetLeftPart(UriPartial.Authority) };
            (await visitor.OpenAsync(address.AbsolutePath)).Html.ShouldContain("Become the first administrator");
            await new Rehearsal(town, before, null, _ => { }).SetNetworkAsync(TestContext.Current.CancellationToken);
            await before.PostAndCloseAsync(town.Days[0]);
            await before.PostAndCloseAsync(town.Days[1]);
            await first.SignalAsync("KILL");
        }

        await using var second = new DispatchProcess(arguments);
        string url = await second.ServingAsync();
        using var api = new ApiClient(url, "V", new TokenKeys(new(Data)));
        Dispatch.Domain.Plans.DayPlan[] plans =
            [(await api.PlanOnceAsync(Town.Monday, "published")).Plan, (await api.PlanOnceAsync(Town.Tuesday, "published")).Plan];
        PlanFileChecker.Check(town, plans).SelectMany(day => day.Faults).ShouldBeEmpty();

        string postmaster = File.ReadLines(Path.Combine(Data, "postgres", "cluster", "postmaster.pid")).First();
        await ChildProcess.RunAsync(["/bin/sh", "-c", $"kill -KILL {postmaster}"], cancellation: TestContext.Current.CancellationToken);
        await second.Output.WaitForAsync("PostgreSQL is running again");
        await api.PlanOnceAsync(Town.Tuesday, "published");

        using var http = new HttpClient(
            new SocketsHttpHandler { UseProxy = false })
        { DefaultRequestHeaders = { Authorization = new("Bearer", token) } };
        (await http.GetStringAsync($"{url}/v1/vaults/V/events", TestContext.Current.CancellationToken)).ShouldContain("plan-published");
        (await RunAsync("audit", "replay", "--vault", "V", "--data", Data)).Results.ShouldNotContain("van-");
        DatabaseIsRunning.ShouldBeTrue();

        (await second.SignalAsync("TERM")).ShouldBe(0, second.Output.Errors);
        second.Output.Errors.ShouldNotContain("/first-run/");
        DatabaseIsRunning.ShouldBeFalse();
    }

    [Theory]
    [InlineData("--subject", "token", "--role", "driver", "--vault", "V")]
    [InlineData("--clock", "serve", "--clock", "tomorrow")]
    [InlineData("--only", "serve", "--only", "risk")]
    [InlineData("--seconds", "demo", "--seconds", "0")]
    [InlineData("--data", "audit", "verify", "--vault", "V")]
    public async Task Bad_usage_exits_2_and_stores_nothing(string place, params string[] arguments)
    {
        var run = await RunAsync([.. arguments, "--data", Data]);

        run.ExitCode.ShouldBe(2);
        run.Errors.ShouldStartWith($"dispatch: {place}: ");
        Directory.Exists(Data).ShouldBeFalse();
    }
}

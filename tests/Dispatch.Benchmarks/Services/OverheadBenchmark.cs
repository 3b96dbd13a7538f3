using System.CommandLine;
using System.Diagnostics;
using Dispatch.App.Demo;
using Dispatch.Domain.Days;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;

namespace Dispatch.Benchmarks;

/// <summary>From a dispatcher's close until the API shows the plan, less the budget that the search was given.</summary>
internal static class OverheadBenchmark
{
    private const double BudgetSeconds = 1;

    public static Command Command()
    {
        var file = new Option<string?>("--scenario") { Description = "[default: six days of 135 made-up sites]" };
        var command = new Command("overhead", "Times what the services add to a day's planning.") { file };
        command.SetAction((parsed, _) => Bench.OnceAsync(BudgetSeconds, bench =>
            RunAsync(bench, parsed.GetValue(file) is { } path ? ScenarioFile.Read(path) : Bench.Town("V", sites: 135, days: 6))));
        return command;
    }

    private static async Task RunAsync(Bench bench, Scenario scenario)
    {
        await bench.StartAsync();
        using var api = bench.Client(scenario.Network.Vault.Id);
        await new Rehearsal(scenario, api, bench.Clock, _ => { }).SetNetworkAsync(default);
        Console.WriteLine($"| day | demands | status | seconds beyond the budget of {BudgetSeconds} s |\n| --- | ---: | --- | ---: |");
        foreach (var day in scenario.Days)
        {
            await bench.PostAsync(api, scenario.Network, day);
            var clock = Stopwatch.StartNew();
            string status = await Bench.CloseAsync(api, day.Date, "open", "waiting", "planning");
            Console.WriteLine(
                $"| {day.Date:uuuu-MM-dd} | {day.Demands.Count} | {status} | {clock.Elapsed.TotalSeconds - BudgetSeconds:0.00} |");
            if (status != "published")
            {
                await api.SendAsync(api.As(Role.Approver), HttpMethod.Post, ApiClient.Day(day.Date, "approval"), null, default);
            }
        }
    }
}

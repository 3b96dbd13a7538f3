using System.CommandLine;
using Dispatch.App;
using Dispatch.App.Commands;
using Dispatch.App.Planning;
using Dispatch.Domain.Days;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Plans;
using Dispatch.Formats.Scenarios;

namespace Dispatch.Methods.Tests;

public sealed class MethodOptionTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("dispatch-methods-");
    private readonly StringWriter _progress = new();

    public static TheoryData<string> Methods => ["hybrid-ga", "random-key-ga", "exact"];

    private string Input => Path.Combine(_folder.FullName, "input");

    private string Result => Path.Combine(_folder.FullName, "result");

    public void Dispose()
    {
        _progress.Dispose();
        _folder.Delete(recursive: true);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task The_same_iterations_write_the_same_sound_plan_file(string method)
    {
        var scenario = Cases.Even(sites: 4, vans: 2, days: 2);

        await Plan(scenario, "--method", method, "--iterations", "20");
        string first = File.ReadAllText(Result);
        await Plan(scenario, "--method", method, "--iterations", "20");

        File.ReadAllText(Result).ShouldBe(first);
        PlanFile.Read(Result).ShouldPassTheCheck(scenario).ShouldAllBe(day => day.Unserved.Count == 0);
        _progress.ToString().ShouldContain("Violations");
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void With_no_vans_no_days_or_a_shut_vault_nothing_goes_out(string method)
    {
        var even = Cases.Even(sites: 2, vans: 1, days: 1);
        var (network, chosen) = (even.Network, Enum.Parse<PublishedMethod>(method.Replace("-", ""), ignoreCase: true));
        var shut = network.Vault with { Hours = network.Vault.Hours with { Holidays = [Cases.Monday] } };
        Scenario[] idle =
        [
            Cases.Even(sites: 2, vans: 0, days: 1), Cases.Even(sites: 2, vans: 1, days: 0), Cases.Even(sites: 0, vans: 1, days: 1),
            even with { Network = new(network.TimeZone, shut, network.Sites, network.Vehicles, network.Travel) },
        ];

        foreach (var scenario in idle)
        {
            PublishedMethods.Plan(chosen, scenario, Cases.Steps(5), _ => { }, TestContext.Current.CancellationToken).Plans
                .ShouldPassTheCheck(scenario).ShouldAllBe(day => day.Routes.Count == 0);
        }
    }

    [Fact]
    public async Task Exact_says_what_it_proved_and_that_it_draws_no_lottery()
    {
        await Plan(Cases.Even(sites: 2, vans: 1, days: 1), "--method", "exact", "--policy", "lottery", "--seconds", "600");

        _progress.ToString().ShouldContain("Proved optimal: unserved sites 0, then violations 0, then waivers 0, then kilometres 3.");
        _progress.ToString().ShouldContain("Warning: exact plays no game");
    }

    [Fact]
    public async Task Solve_runs_the_hybrid_algorithm_on_a_Solomon_instance()
    {
        // Customer 2 is due first, though 1 lies on the way to it: 10 + 5 + 5. Customer 3 fills a van: 2 × 13.
        File.WriteAllText(Input, "TINY\n2 10\n0 0 0 0 0 100 0\n1 3 4 5 20 90 1\n2 6 8 5 0 15 1\n3 -5 12 10 0 90 1\n");

        await Run(SolveCommand.Create(), "--method", "hybrid-ga", "--rounding", "exact", "--iterations", "5");

        File.ReadAllText(Result).ShouldContain(": 2 1\n");
        File.ReadAllText(Result).ShouldEndWith("Cost 46.0\n");
    }

    private Task Plan(Scenario scenario, params string[] arguments)
    {
        OutputFile.Write(Input, stream => ScenarioFile.Write(stream, scenario));
        return Run(PlanCommand.Create(), arguments);
    }

    private async Task Run(Command command, params string[] arguments) => (await command.Parse([Input, "--out", Result, .. arguments])
        .InvokeAsync(new() { Error = _progress, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }))
        .ShouldBe(ExitCode.Done);
}

using System.CommandLine;
using System.Security.Cryptography;
using Dispatch.App.Planning;
using Dispatch.App.Sheets;
using Dispatch.App.Terminal;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Risk;
using Dispatch.Formats.Plans;

namespace Dispatch.App.Commands;

internal static class PlanCommand
{
    public static Command Create()
    {
        var input = new PlanInput();
        var exports = new PlanExports();
        var output = new Option<string>("--out") { Description = "The plan file to write. [default: standard output]", HelpName = "FILE" };
        var policy = Choice.Among(
            "--policy", "Which plan is chosen. [default: the scenario's, or lottery]",
            ("lottery", Policy.Lottery), ("compromise", Policy.Compromise), ("shortest", Policy.Shortest));
        var metric = Choice.Among(
            "--metric", "How a compromise measures its distance from the ideal. [default: the scenario's, or l2]",
            ("l1", CompromiseMetric.L1), ("l2", CompromiseMetric.L2), ("l-infinity", CompromiseMetric.LInfinity));
        var methodOption = PublishedMethods.Option();
        var budgetOptions = new BudgetOptions("day", usualSeconds: 5);
        var command = new Command("plan", """
            Plans a scenario's days in order, with no database or broker. Ctrl+C keeps the best so far.
            The lottery's draw is secret unless --seed or --iterations asks for a run that can be repeated.
            Example: dispatch plan scenario.json --seconds 5 --out plan.json
            Example: dispatch plan --sites branches.xlsx --vehicles vans.csv --demands monday.csv
                       --vault 35.71,51.41 --time-zone Asia/Tehran --out plan.json --export routes.xlsx
            """) { output, policy, metric, methodOption };
        budgetOptions.AddTo(command);
        input.AddTo(command);
        exports.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(async () =>
        {
            var budget = budgetOptions.Read(parsed);
            var screen = Screen.Of(parsed.InvocationConfiguration.Error);
            exports.Check(parsed, [.. input.Files(parsed)], parsed.GetValue(output));
            var (scenario, roads) = await input.ReadAsync(parsed, screen, cancellation);
            var network = scenario.Network with
            {
                Policy = parsed.GetValue(policy) ?? scenario.Network.Policy,
                CompromiseMetric = parsed.GetValue(metric) ?? scenario.Network.CompromiseMetric,
            };
            foreach (var warning in SawReport.Warnings(network))
            {
                screen.Line($"Warning: {warning}.");
            }

            var method = parsed.GetValue(methodOption);
            if (PublishedMethods.Warning(method, parsed.GetValue(policy)) is { } unheeded)
            {
                screen.Line($"Warning: {unheeded}.");
            }

            Func<double> draw = budgetOptions.IsRepeatable(parsed) ? new Random(budget.Seed).NextDouble : SecretDraw;
            List<string> warnings = [];
            var (plans, verdict) = screen.Working(
                $"Planning for {network.Vault.Id}: sites {network.Sites.Count}, vans {network.Vehicles.Count}, "
                    + $"days {scenario.Days.Count}",
                report => method is { } published
                    ? PublishedMethods.Plan(published, scenario with { Network = network }, budget, report, cancellation)
                    : (ScenarioPlanner.Plan(scenario with { Network = network }, budget, draw, report, warnings.Add, cancellation), null));
            PlanFile.Write(parsed.GetValue(output), plans);
            DayTable.Write(screen, scenario, plans);
            warnings.ForEach(warning => screen.Line($"Warning: {warning}."));
            if (verdict is not null)
            {
                screen.Line(verdict);
            }

            await exports.WriteAsync(parsed, scenario with { Network = network }, plans, roads);
            if (cancellation.IsCancellationRequested)
            {
                string days = Plural.Of(scenario.Days.Count, "day");
                screen.Line($"Stopped early: the plan holds the best found so far, for {plans.Count} of {days}.");
            }

            return plans.Count == scenario.Days.Count ? ExitCode.Done : ExitCode.Failed;
        }, CancellationToken.None));
        return command;
    }

    private static double SecretDraw() => RandomNumberGenerator.GetInt32(int.MaxValue) / (double)int.MaxValue;
}

using System.CommandLine;
using System.Globalization;
using Dispatch.Formats.Plans;
using Dispatch.Formats.Scenarios;
using Dispatch.Routing.Problems;

namespace Dispatch.Benchmarks;

/// <summary>The metres of policy <c>shortest</c> on cash days, beside those of OR-Tools or of an outside solver.</summary>
internal static class CashDayBenchmark
{
    public static Command Command()
    {
        var files = new Argument<string[]>("SCENARIO") { Description = "Scenarios of one day each" };
        var seconds = new Option<double>("--seconds") { DefaultValueFactory = _ => 2 };
        var outside = new Option<string>("--outside")
        {
            Description = "The other solver: a command with {file} {seconds} {seed} that prints metres. [default: OR-Tools]",
        };
        var outsideSeconds = new Option<double>("--outside-seconds") { DefaultValueFactory = _ => 10 };
        var seeds = new Option<int>("--seeds") { DefaultValueFactory = _ => 3 };
        var jobs = new Option<int>("--jobs") { Description = "How many runs go side by side", DefaultValueFactory = _ => 1 };
        var command =
            new Command("cash-days", "Compares the shortest plans of cash days.") { files, seconds, outside, outsideSeconds, seeds, jobs };
        command.SetAction(parsed =>
        {
            var trials =
                parsed.GetRequiredValue(files).SelectMany(file => Enumerable.Range(1, parsed.GetValue(seeds)).Select(seed => (file, seed)));
            var results = SideBySide.Run(trials, parsed.GetValue(jobs), trial => (
                trial.file,
                Ours: Ours(trial.file, parsed.GetValue(seconds), trial.seed),
                Theirs: Theirs(parsed.GetValue(outside), trial.file, parsed.GetValue(outsideSeconds), trial.seed)));
            Console.WriteLine("| Day | Dispatch (m) | The other (m) | Difference |\n| --- | ---: | ---: | ---: |");
            foreach (var runs in results.GroupBy(result => Path.GetFileNameWithoutExtension(result.file)))
            {
                double ours = runs.Average(run => run.Ours);
                string other = runs.Average(run => run.Theirs) is { } theirs
                    ? $"{theirs:N0} | {100 * ((ours / theirs) - 1):0.00}%"
                    : "no plan for every site |";
                Console.WriteLine($"| {runs.Key} | {ours:N0} | {other} |");
            }
        });
        return command;
    }

    private static double? Theirs(string? command, string file, double seconds, int seed)
    {
        if (command is not null)
        {
            return double.Parse(Programs.Outside(command, file, seconds, seed), CultureInfo.InvariantCulture);
        }

        var scenario = ScenarioFile.Read(file);
        var problem = RoutingProblem.Of(scenario.DayOf(scenario.Days[0], scenario.OpeningHistory()));
        if (OrToolsRouting.Plan(problem, seconds) is not { } routes || routes.StopCount < problem.Sites.Length)
        {
            return null;
        }

        return problem.Evaluate(routes) is { Unserved.Count: 0, Waivers: 0 } plan
            ? plan.Score.Metres
            : throw new InvalidOperationException($"OR-Tools' plan for {file} breaks a limit or a rule that its model does not know.");
    }

    private static long Ours(string file, double seconds, int seed)
    {
        string written = Path.GetTempFileName();
        Programs.Dispatch(
            "plan", file, "--policy", "shortest", "--threads", "1", "--seconds", $"{seconds}", "--seed", $"{seed}", "--out", written);
        var plans = PlanFile.Read(written);
        File.Delete(written);
        return plans is [{ Unserved.Count: 0, Waivers.Count: 0 } plan]
            && PlanFileChecker.Check(ScenarioFile.Read(file), plans).All(day => day.Faults.Count == 0)
            ? plan.Metres
            : throw new InvalidOperationException($"The plan for {file} is not one sound day with every site served and no waiver.");
    }
}

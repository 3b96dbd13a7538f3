using System.CommandLine;
using System.Diagnostics;
using Dispatch.App.Analyses;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Risk;
using Dispatch.Formats.Plans;
using Dispatch.Formats.Scenarios;

namespace Dispatch.Benchmarks;

/// <summary>The lottery's loss to each robber on one thread, at several budgets and beside an outside solver's.</summary>
internal static class LotteryBenchmark
{
    public static Command Command()
    {
        var files = new Argument<string[]>("SCENARIO") { Description = "Scenarios of one day each" };
        var seconds = new Option<double[]>("--seconds") { Description = "Repeat it for several budgets", DefaultValueFactory = _ => [10] };
        var outside =
            new Option<string>("--outside") { Description = "A command with {file} {seconds} {seed} that writes a plan file to {out}" };
        var seeds = new Option<int>("--seeds") { DefaultValueFactory = _ => 3 };
        var jobs = new Option<int>("--jobs") { Description = "How many runs go side by side", DefaultValueFactory = _ => 1 };
        var roads = new Option<string>("--roads") { Description = "A map, for the street robber" };
        var command = new Command("lottery", "Measures the lottery's losses.") { files, seconds, outside, seeds, jobs, roads };
        command.SetAction(parsed =>
        {
            string?[] solvers = parsed.GetValue(outside) is { } other ? [null, other] : [null];
            var trials =
                from file in parsed.GetRequiredValue(files)
                from budget in parsed.GetRequiredValue(seconds)
                from seed in Enumerable.Range(1, parsed.GetValue(seeds))
                from solver in solvers
                select (file, budget, seed, solver);
            var results = SideBySide.Run(trials, parsed.GetValue(jobs), trial => (
                Row: $"{Path.GetFileNameWithoutExtension(trial.file)} | {(trial.solver is null ? "Dispatch" : "Outside")} | {trial.budget}",
                Figures: Measure(trial.file, trial.budget, trial.seed, trial.solver, parsed.GetValue(roads))));
            Console.WriteLine("| Day | Solver | Budget (s) | Process (s) | Shortest (km) | Mean (km) | Kerb | Street | Link | Ambush |");
            Console.WriteLine("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
            foreach (var runs in results.GroupBy(result => result.Row, result => result.Figures))
            {
                Console.WriteLine($"| {runs.Key} | {runs.Average(run => run.Seconds):0.0} | {runs.Average(run => run.Shortest) / 1000:N1} "
                    + $"| {runs.Average(run => run.Mean) / 1000:N1} "
                    + string.Concat(Enum.GetValues<Robber>().Select(robber => $"| {runs.Average(run => run.Losses.LossTo(robber)):N0} "))
                    + $"| {runs.Average(run => run.Losses.Loss):N0} |");
            }
        });
        return command;
    }

    // Distance and loss are worked out from the routes, whoever made them.
    private static (double Seconds, long Shortest, double Mean, AmbushFigures Losses) Measure(
        string file, double seconds, int seed, string? outside, string? map)
    {
        string written = Path.GetTempFileName();
        string saved = Path.GetTempFileName();
        string[] budget = ["--threads", "1", "--seconds", $"{seconds}", "--seed", $"{seed}"];
        string[] onMap = map is null ? [] : ["--roads", map, "--save-scenario", saved];
        var clock = Stopwatch.StartNew();
        _ = outside is null
            ? Programs.Dispatch(["plan", file, "--policy", "lottery", "--out", written, .. budget, .. onMap])
            : Programs.Outside(outside.Replace("{out}", written), file, seconds, seed);
        clock.Stop();
        var plan = PlanFile.Read(written)[0];
        var day = StudiedDay.Of(ScenarioFile.Read(map is null || outside is not null ? file : saved), date: null).With(plan.Paths ?? []);
        File.Delete(written);
        File.Delete(saved);
        var walks = plan.Lottery!.Select(entry => (entry.Probability, Walk: PlanWalk.Of(day, entry.Routes))).ToList();
        if (walks.Exists(entry => entry.Walk.Faults.Count + entry.Walk.Waivers.Count > 0 || entry.Walk.Served.Count < day.Demands.Count))
        {
            throw new InvalidOperationException($"The lottery for {file} holds a plan with a fault, a waiver or an unserved site.");
        }

        double meanMetres = walks.Sum(entry => entry.Probability * entry.Walk.Metres);
        return (clock.Elapsed.TotalSeconds, plan.ShortestMetres, meanMetres, AmbushFigures.Of(day, plan.Routes, plan.Lottery));
    }
}

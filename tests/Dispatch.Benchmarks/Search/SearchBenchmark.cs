using System.CommandLine;
using System.Globalization;
using Dispatch.Formats.Charts;
using Dispatch.Formats.Instances;

namespace Dispatch.Benchmarks;

/// <summary>Runs solvers at equal time over a folder of instances, and reports their gaps to the best known costs.</summary>
internal static class SearchBenchmark
{
    public static Command Command()
    {
        var folder = new Argument<DirectoryInfo>("FOLDER") { Description = "Instances, and best.csv with a line 'name,cost' for each" }
            .AcceptExistingOnly();
        var only = new Option<string>("--only") { Description = "A pattern for the files' names", DefaultValueFactory = _ => "*" };
        var seconds = Many<double>("--seconds", "One or more budgets", [1]);
        var threads = Many<int>("--threads", "Ours runs once with each", [1]);
        var outside =
            Many<string>("--outside", "NAME=COMMAND with {file} {seconds} {seed}; it prints a VRPLIB solution or only its cost", []);
        var seeds = new Option<int>("--seeds") { DefaultValueFactory = _ => 3 };
        var orTools = new Option<bool>("--or-tools") { Description = "Runs OR-Tools' routing library too" };
        var exact = new Option<bool>("--exact") { Description = "Unrounded distances; reports each class's mean distance" };
        var jobs = new Option<int>("--jobs") { Description = "How many runs go side by side", DefaultValueFactory = _ => 1 };
        var chart = new Option<string>("--chart") { Description = "The SVG file for gap against time" };
        var command = new Command("search", "Compares the search with other solvers, and prints a Markdown table.")
        {
            folder, only, seconds, threads, outside, seeds, orTools, exact, jobs, chart,
        };
        command.SetAction(parsed =>
        {
            var rounding = parsed.GetValue(exact) ? Rounding.Exact : Rounding.Dimacs;
            var cases = Cases(parsed.GetRequiredValue(folder), parsed.GetRequiredValue(only));
            Solver[] solvers =
            [
                .. parsed.GetRequiredValue(threads).Select(count => Solver.Ours(count, rounding)),
                .. parsed.GetRequiredValue(outside).Select(Solver.Outside),
                .. parsed.GetValue(orTools) ? [OrToolsRouting.Solver(rounding)] : Array.Empty<Solver>(),
            ];
            var trials =
                from budget in parsed.GetRequiredValue(seconds)
                from known in cases
                from seed in Enumerable.Range(1, parsed.GetValue(seeds))
                from solver in solvers
                select new Trial(known, solver, budget, seed);
            var results = SideBySide.Run(trials, parsed.GetValue(jobs), trial => trial.Run(rounding));
            Report(results, rounding);
            if (parsed.GetValue(chart) is { } path)
            {
                File.WriteAllText(path, Draw(results, $"{cases.Count} instances").ToSvg());
            }

            return results.All(result => result.Fault is null) ? 0 : 1;
        });
        return command;
    }

    public static Option<T[]> Many<T>(string name, string description, T[] usual) =>
        new(name) { Description = description, AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => usual };

    private static List<KnownInstance> Cases(DirectoryInfo folder, string pattern)
    {
        var best = File.ReadLines(Path.Combine(folder.FullName, "best.csv")).Skip(1).Select(line => line.Split(','))
            .ToDictionary(cells => cells[0], cells => double.Parse(cells[1], CultureInfo.InvariantCulture));
        return
        [
            .. pattern.Split(',').SelectMany(folder.GetFiles)
                .Select(file => (file.FullName, Name: Path.GetFileNameWithoutExtension(file.Name)))
                .Where(file => best.ContainsKey(file.Name)).OrderBy(file => file.Name, StringComparer.Ordinal)
                .Select(file => new KnownInstance(file.Name, file.FullName, InstanceFile.Read(file.FullName), best[file.Name])),
        ];
    }

    private static void Report(List<TrialResult> results, Rounding rounding)
    {
        string[] classes = [.. results.Select(result => result.Trial.Case.Class).Distinct()];
        Console.WriteLine($"| Solver | Budget | Took | All | {string.Join(" | ", classes)} |");
        Console.WriteLine($"| --- |{string.Concat(Enumerable.Repeat(" ---: |", 3 + classes.Length))}");
        foreach (var runs in results.GroupBy(result => (result.Trial.Solver.Name, result.Trial.Seconds)))
        {
            string unverified = runs.Any(run => !run.Verified) ? " (its own word)" : "";
            var means = classes.Select(name => Mean(runs.Where(run => run.Trial.Case.Class == name))).Prepend(Mean(runs));
            Console.WriteLine($"| {runs.Key.Name}{unverified} | {runs.Key.Seconds} s | {runs.Average(run => run.WallSeconds):0.00} s "
                + $"| {string.Join(" | ", means)} |");
        }

        foreach (var failed in results.Where(result => result.Fault is not null))
        {
            Console.WriteLine($"{failed.Trial.Solver.Name} on {failed.Trial.Case.Name}, seed {failed.Trial.Seed}: {failed.Fault}");
        }

        string Mean(IEnumerable<TrialResult> runs) =>
            runs.Count(run => run.Fault is not null) is > 0 and var failures ? $"{failures} failed"
            : rounding == Rounding.Exact ? $"{runs.Average(run => run.Cost):0.00}"
            : $"{runs.Average(run => run.GapPercent):0.000}%";
    }

    private static Chart Draw(List<TrialResult> results, string over) => new(
        $"Gap to the best known distance, mean of {over}",
        new("Budget", "s") { Logarithmic = true },
        new("Gap", "%") { Logarithmic = true },
        [
            .. results.GroupBy(result => result.Trial.Solver.Name).Select(solver => new ChartSeries(
                solver.Key,
                [
                    .. solver.GroupBy(run => run.Trial.Seconds).Where(runs => runs.All(run => run.Fault is null))
                        .Select(runs => new ChartPoint(runs.Key, runs.Average(run => run.GapPercent))),
                ])),
        ]);
}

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
        var folders = new Argument<DirectoryInfo[]>("FOLDER")
        {
            Description = "One for each family: its instances, and best.csv with a line 'name,cost' for each",
        }.AcceptExistingOnly();
        var only = new Option<string>("--only") { Description = "A pattern for the files' names", DefaultValueFactory = _ => "*" };
        var seconds = Many<double>("--seconds", "One or more budgets", [1]);
        var threads = Many<int>("--threads", "Ours runs once with each", [1]);
        var outside =
            Many<string>("--outside", "NAME=COMMAND with {file} {seconds} {seed}; it prints a VRPLIB solution or only its cost", []);
        var seeds = new Option<int>("--seeds") { DefaultValueFactory = _ => 3 };
        var orTools = new Option<bool>("--or-tools") { Description = "Runs OR-Tools' routing library too" };
        var rounding = new Option<Rounding?>("--rounding") { Description = "[default: that of the family which the folder is named for]" };
        var exact = new Option<bool>("--exact") { Description = "Unrounded distances; reports each class's mean distance" };
        var jobs = new Option<int>("--jobs") { Description = "How many runs go side by side", DefaultValueFactory = _ => 1 };
        var chart = new Option<string>("--chart") { Description = "The SVG file for gap against time" };
        var command = new Command("search", "Compares the search with other solvers, and prints a Markdown table.")
        {
            folders, only, seconds, threads, outside, seeds, orTools, rounding, exact, jobs, chart,
        };
        command.SetAction(parsed =>
        {
            Solver[] solvers =
            [
                .. parsed.GetRequiredValue(threads).Select(Solver.Ours),
                .. parsed.GetRequiredValue(outside).Select(Solver.Outside),
                .. parsed.GetValue(orTools) ? [OrToolsRouting.Solver] : Array.Empty<Solver>(),
            ];
            List<TrialResult> results = [];
            foreach (var folder in parsed.GetRequiredValue(folders))
            {
                var distances = parsed.GetValue(exact) ? Rounding.Exact : parsed.GetValue(rounding) ?? RoundingOf(folder.Name);
                var cases = Cases(folder, parsed.GetRequiredValue(only), distances);
                var trials =
                    from budget in parsed.GetRequiredValue(seconds)
                    from known in cases
                    from seed in Enumerable.Range(1, parsed.GetValue(seeds))
                    from solver in solvers
                    select new Trial(known, solver, budget, seed);
                var own = SideBySide.Run(trials, parsed.GetValue(jobs), trial => trial.Run());
                Console.WriteLine($"\n{folder.Name}: {cases.Count} instances\n");
                Report(own, givesDistances: parsed.GetValue(exact));
                results.AddRange(own);
            }

            if (parsed.GetValue(chart) is { } path)
            {
                File.WriteAllText(path, Draw(results, $"{results.DistinctBy(result => result.Trial.Case).Count()} instances").ToSvg());
            }

            return results.All(result => result.Fault is null) ? 0 : 1;
        });
        return command;
    }

    public static Option<T[]> Many<T>(string name, string description, T[] usual) =>
        new(name) { Description = description, AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => usual };

    // That in which each family's best known costs are stated.
    private static Rounding RoundingOf(string family) => family switch
    {
        "uchoa" => Rounding.Round,
        "ortec" or "pickup-delivery" or "mixed-fleet" or "site-dependent" => Rounding.Exact,
        _ => Rounding.Dimacs,
    };

    private static List<KnownInstance> Cases(DirectoryInfo folder, string pattern, Rounding rounding)
    {
        var best = File.ReadLines(Path.Combine(folder.FullName, "best.csv")).Skip(1).Select(line => line.Split(','))
            .ToDictionary(cells => cells[0], cells => double.Parse(cells[1], CultureInfo.InvariantCulture));
        return
        [
            .. pattern.Split(',').SelectMany(folder.GetFiles)
                .Select(file => (file.FullName, Name: Path.GetFileNameWithoutExtension(file.Name)))
                .Where(file => best.ContainsKey(file.Name)).OrderBy(file => file.Name, StringComparer.Ordinal)
                .Select(file => new KnownInstance(file.Name, file.FullName, InstanceFile.Read(file.FullName), rounding, best[file.Name])),
        ];
    }

    private static void Report(List<TrialResult> results, bool givesDistances)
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
            : givesDistances ? $"{runs.Average(run => run.Cost):0.00}"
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

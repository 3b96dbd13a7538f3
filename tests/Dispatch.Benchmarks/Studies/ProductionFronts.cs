using System.CommandLine;
using Dispatch.Formats.Json;
using Dispatch.Pareto.Fronts;
using Dispatch.Studies.Running;
using static Dispatch.Benchmarks.StudiesBenchmark;

namespace Dispatch.Benchmarks;

/// <summary>The default method's front against NSGA-II's and MOGA's, which breed for as many generations as their time allows.</summary>
internal static class ProductionFronts
{
    public static Command Command()
    {
        var file = new Argument<string>("FILE");
        (string? Method, Option<double> Seconds)[] runs =
        [
            (null, Seconds("--seconds", 60, "For the default method")),
            ("nsga2", Seconds("--nsga2-seconds", 600, "0 to skip it")),
            ("moga", Seconds("--moga-seconds", 0, "0 to skip it")),
        ];
        var command = new Command("production", "Compares production routing fronts by size, spacing and hypervolume.") { file };
        Array.ForEach(runs, run => command.Options.Add(run.Seconds));
        command.SetAction(parsed =>
        {
            var results = runs.Where(run => parsed.GetValue(run.Seconds) > 0).Select(run => Timed(() => StudyKind.Production.Run(
                JsonInput.Open(parsed.GetRequiredValue(file)),
                new()
                {
                    Method = run.Method,
                    Seconds = parsed.GetValue(run.Seconds),
                    Threads = parsed.GetValue(Threads),
                    Generations = run.Method is null ? null : int.MaxValue,
                }))).ToList();
            var ranges = ObjectiveRanges.Of([.. results.SelectMany(run => run.Result.Points)]);
            results.ForEach(run => Console.WriteLine(
                $"{run.Result.Method}: {run.Time}, {run.Result.Front.Count} plans, least cost {run.Result.Points[0][0]:N0}, "
                + $"spacing {run.Result.Spacing:0.00}, hypervolume {Hypervolume.Share(run.Result.Points, ranges):0.000}"));
        });
        return command;
    }
}

using System.CommandLine;
using Dispatch.Formats.Json;
using Dispatch.Pareto.Methods;
using Dispatch.Pareto.Solving;
using Dispatch.Studies.Hazmat;
using Dispatch.Studies.Hazmat.Solving;
using static Dispatch.Benchmarks.StudiesBenchmark;

namespace Dispatch.Benchmarks;

/// <summary>AUGMECON2 by branch and price, against the plain ε-constraint method on the paper's model, on one 11 × 11 grid.</summary>
internal static class HazmatSpeed
{
    private const int GridPoints = 11;

    public static Command Command()
    {
        var file = new Argument<string>("FILE");
        var plainSeconds = Seconds("--plain-seconds", 3600, "The most for the plain method; 0 to skip it");
        var command = new Command("hazmat", "Times the hazardous goods front.") { file, plainSeconds };
        command.SetAction(parsed =>
            Run(new(HazmatReader.Read(JsonInput.Open(parsed.GetRequiredValue(file)))), parsed.GetValue(Threads),
                parsed.GetValue(plainSeconds)));
        return command;
    }

    private static void Run(LayeredNetwork network, int threads, double plainSeconds)
    {
        using var team = new SolverTeam<Flow>(_ => new BranchAndPrice(network), threads, new());
        var (ranges, ourSeconds, ourTime) = Timed(() =>
        {
            var extremes = PayoffTable.Solve(team, 3, Cutoff.Never)!.Ranges;
            EpsilonConstraint.Augmented(team, extremes, GridPoints, Cutoff.Never);
            return extremes;
        });
        var cells =
            EpsilonConstraint.Grid(ranges, GridPoints).Select(limits => new Subproblem([1, 0, 0], limits)).ToList();
        var points = cells.Select(team.Findings.Best).OfType<Solution<Flow>>().Distinct().ToList();
        Console.WriteLine($"AUGMECON2 with its payoff table: {ourTime}, {team.Findings.Solves} solves, {points.Count} points, "
            + $"largest gap {points.Max(point => team.Findings.Gap(point.Objectives) ?? 1):P4}, "
            + $"least values {string.Join(", ", ranges.Ideal)}");
        if (plainSeconds == 0)
        {
            return;
        }

        var plain = new Findings<Flow>();
        var (finished, seconds, time) = Timed(() =>
            EpsilonConstraint.Plain(() => new ArcModel(network), plain, ranges, GridPoints, Cutoff.After(plainSeconds)));
        double Cost(Findings<Flow> findings, Subproblem cell) => findings.Best(cell)?.Objectives[0] ?? double.MaxValue;
        double difference =
            cells.Take(finished).Select(cell => Math.Abs((Cost(team.Findings, cell) / Cost(plain, cell)) - 1)).Append(0).Max();
        Console.WriteLine($"Plain, given that table, on one thread: {time} for {finished} of {cells.Count} grid points; "
            + $"costs differ by at most {difference:P4}");
        Console.WriteLine($"AUGMECON2 is {(finished < cells.Count ? "more than " : "")}{seconds / ourSeconds:0.0} times as fast.");
    }
}

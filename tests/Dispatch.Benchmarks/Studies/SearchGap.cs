using System.CommandLine;
using Dispatch.Formats.Json;
using Dispatch.Pareto.Methods;
using Dispatch.Pareto.Solving;
using Dispatch.Studies.Production;
using Dispatch.Studies.Production.Solving;
using Dispatch.Studies.Relief;
using Dispatch.Studies.Relief.Solving;
using Dispatch.Studies.Solving;
using static Dispatch.Benchmarks.StudiesBenchmark;

namespace Dispatch.Benchmarks;

/// <summary>How far a search is from the exact model, at the same limits. The search runs first, and sees no exact plan.</summary>
internal static class SearchGap
{
    public static Command Command()
    {
        var (study, files) = (new Argument<string>("STUDY").AcceptOnlyFromAmong("relief", "production"), new Argument<string[]>("FILE"));
        var (exact, search) =
            (Seconds("--exact-seconds", 120, "The most for each file"), Seconds("--seconds", 30, "The most for the search"));
        var grid = new Option<int>("--grid") { DefaultValueFactory = _ => 6 };
        var seed = new Option<int>("--seed") { DefaultValueFactory = _ => 1 };
        var command = new Command("gap", "Compares a search with the exact model.") { study, files, exact, search, grid, seed };
        command.SetAction(parsed =>
        {
            var trial = new Trial(
                parsed.GetValue(exact), parsed.GetValue(search), parsed.GetValue(grid), parsed.GetValue(Threads), parsed.GetValue(seed));
            foreach (string file in parsed.GetRequiredValue(files))
            {
                var input = JsonInput.Open(file);
                string outcome =
                    parsed.GetValue(study) == "relief" ? Of(ReliefReader.Read(input), trial) : Of(ProductionReader.Read(input), trial);
                Console.WriteLine($"{Path.GetFileName(file)}: {outcome}");
            }
        });
        return command;
    }

    private static string Of(ReliefCase study, Trial trial) =>
        Compare(() => new TourModel(study, Tour.All(study)), () => new TourBreeder(study), trial);

    private static string Of(ProductionCase study, Trial trial) =>
        Compare(() => new LinkModel(study), () => new SupplyBreeder(study), trial);

    private static string Compare<TPlan>(Func<IScalarSolver<TPlan>> model, Func<IBreeder<TPlan>> breeder, Trial trial)
    {
        var (proven, found) = (new Findings<TPlan>(), new Findings<TPlan>());
        using var first = breeder();
        found.Add(first.Idle);
        int objectives = first.Idle.Objectives.Length;
        using var search = new SolverTeam<TPlan>(
            thread => new GeneticSolver<TPlan>(breeder(), found, (1000 * trial.Seed) + thread), trial.Threads, found);
        var (cells, _, searchTime) = Timed(() =>
        {
            var cutoff = Cutoff.After(trial.SearchSeconds);
            var ranges = PayoffTable.Solve(search, objectives, cutoff.Share(0.35))!.Ranges;
            ranges = objectives > 2 ? PayoffTable.Widened(search, ranges, cutoff.Share(0.1)) : ranges;
            EpsilonConstraint.Augmented(search, ranges, trial.GridPoints, cutoff);
            var least = Subproblem.Least(0, objectives);
            return EpsilonConstraint.Grid(ranges, trial.GridPoints).Select(limits => least with { Limits = limits })
                .Prepend(least).ToList();
        });

        // The search's plans are the model's warm starts, which only helps the model.
        found.Front().ToList().ForEach(proven.Add);
        using var exact = new SolverTeam<TPlan>(_ => model(), trial.Threads, proven);
        var (_, _, exactTime) = Timed(() =>
        {
            var cutoff = Cutoff.After(trial.ExactSeconds);
            exact.Ask(cells[0], cutoff.Share(0.5));
            return exact.Sweep(cells, cutoff);
        });
        double Gap(Subproblem cell) =>
            (found.Best(cell)!.Objectives[0] - proven.Best(cell)!.Objectives[0]) / Math.Max(1e-3, proven.Best(cell)!.Objectives[0]);
        var settled = cells.FindAll(proven.Settles);
        string proof = proven.Settles(cells[0]) ? "proven" : $"bound {proven.Floor(cells[0]):0.###}";
        return $"least {proven.Best(cells[0])!.Objectives[0]:0.###} ({proof}), search {Gap(cells[0]):P2} above; "
            + $"at {settled.Count} proven of {cells.Count} limits, mean {settled.Select(Gap).DefaultIfEmpty().Average():P2}, "
            + $"worst {settled.Select(Gap).Append(0).Max():P2}; search {searchTime}, exact {exactTime}";
    }

    private sealed record Trial(double ExactSeconds, double SearchSeconds, int GridPoints, int Threads, int Seed);
}

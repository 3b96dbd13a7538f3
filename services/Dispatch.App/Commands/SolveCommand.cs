using System.CommandLine;
using System.Diagnostics;
using Dispatch.Files;
using Dispatch.Routing;

namespace Dispatch.App;

internal static class SolveCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A Solomon or VRPLIB instance." };
        var output = new Option<string>("--out") { Description = "The VRPLIB solution to write. [default: standard output]" };
        var rounding = Choice.Among(
            "--rounding", "dimacs cuts each distance to one decimal. [default: dimacs]", ("dimacs", Rounding.Dimacs), ("exact", Rounding.Exact));
        var budgetOptions = new BudgetOptions("instance", usualSeconds: 5);
        var command = new Command("solve", """
            Finds the least distance for a routing benchmark, with the search that plans the vans. Ctrl+C keeps the best so far.
            Example: dispatch solve R101.txt --seconds 1 --out R101.sol
            """) { file, output, rounding };
        budgetOptions.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            var clock = Stopwatch.StartNew();
            var (budget, distances) = (budgetOptions.Read(parsed), parsed.GetValue(rounding) ?? Rounding.Dimacs);
            OutputFile.Check(parsed.GetValue(output));
            var instance = InstanceFile.Read(parsed.GetRequiredValue(file));
            var problem = InstanceProblem.Of(instance, distances);
            var solution = Router.Solve(
                problem, new(budget.Seconds - clock.Elapsed.TotalSeconds, budget.Iterations, budget.Threads, budget.Seed), start: null, cancellation);
            if (solution.Unserved.Count > 0)
            {
                throw new InvalidOperationException(
                    $"No solution was found: with {instance.Vehicles} vehicles, these customers fit no route within its capacity and "
                    + $"their windows: {string.Join(", ", solution.Unserved.Take(20))}{(solution.Unserved.Count > 20 ? " and more" : "")}.");
            }

            InstanceFile.WriteSolution(parsed.GetValue(output), solution.Routes, instance.Cost(solution.Routes, distances));
            return ExitCode.Done;
        }, CancellationToken.None));
        return command;
    }
}

using System.CommandLine;
using System.Diagnostics;
using Dispatch.App.Planning;
using Dispatch.App.Solving;
using Dispatch.App.Terminal;
using Dispatch.Domain.Lotteries;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Instances;
using Dispatch.Methods.Hybrid;
using Dispatch.Routing;
using Dispatch.Routing.Problems;

namespace Dispatch.App.Commands;

internal static class SolveCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A Solomon or VRPLIB instance." };
        var output = new Option<string>("--out") { Description = "The solution to write. [default: standard output]", HelpName = "FILE" };
        var rounding = Choice.Among(
            "--rounding", "dimacs cuts each distance to one decimal. [default: dimacs]",
            ("dimacs", Rounding.Dimacs), ("exact", Rounding.Exact));
        var method = Choice.Among(
            "--method", "A published method in place of our search; --iterations then counts generations.",
            ("hybrid-ga", PublishedMethod.HybridGa));
        var budgetOptions = new BudgetOptions("instance", usualSeconds: 5);
        var command = new Command("solve", """
            Finds the least distance for a routing benchmark, with the search that plans the vans. Ctrl+C keeps the best so far.
            Example: dispatch solve R101.txt --seconds 1 --out R101.sol
            """) { file, output, rounding, method };
        budgetOptions.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            var clock = Stopwatch.StartNew();
            var budget = budgetOptions.Read(parsed);
            var distances = parsed.GetValue(rounding) ?? Rounding.Dimacs;
            OutputFile.Check(parsed.GetValue(output));
            var instance = InstanceFile.Read(parsed.GetRequiredValue(file));
            var solution = parsed.GetValue(method) is null
                ? Search(InstanceProblem.Of(instance, distances), Left(), cancellation)
                : HybridGa.Shortest(InstanceProblem.LimitsOf(instance, distances), Left(), cancellation);
            if (solution.Unserved.Count > 0)
            {
                throw new InvalidOperationException(Unsolved.Why(instance, distances, solution.Unserved));
            }

            InstanceFile.WriteSolution(parsed.GetValue(output), solution.Routes, instance.Cost(solution.Routes, distances));
            return ExitCode.Done;

            PlanningBudget Left() => budget with { Seconds = budget.Seconds - clock.Elapsed.TotalSeconds };
        }, CancellationToken.None));
        return command;
    }

    private static (FleetPlan Routes, IReadOnlyList<int> Unserved) Search(
        RoutingProblem problem, PlanningBudget budget, CancellationToken cancellation)
    {
        var solution =
            RouteSearch.Solve(problem, new(budget.Seconds, budget.Iterations, budget.Threads, budget.Seed), start: null, cancellation);
        return (solution.Routes, solution.Unserved);
    }
}

using System.CommandLine;
using System.Diagnostics;
using Dispatch.App.Planning;
using Dispatch.App.Solving;
using Dispatch.App.Terminal;
using Dispatch.Domain.Input;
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
            "--rounding", "dimacs cuts each distance to one decimal, and round takes the nearest whole number. [default: dimacs]",
            ("dimacs", Rounding.Dimacs), ("exact", Rounding.Exact), ("round", Rounding.Round));
        var method = Choice.Among(
            "--method", "A published method in place of our search; --iterations then counts generations.",
            ("hybrid-ga", PublishedMethod.HybridGa));
        var budgetOptions = new BudgetOptions("instance", usualSeconds: 5);
        var command = new Command("solve", """
            Finds the least cost for a routing benchmark, with the search that plans the vans. Ctrl+C keeps the best so far.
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
            if (parsed.GetValue(method) is not null && !instance.IsClassic)
            {
                throw new BadInputException("--method", "hybrid-ga knows only equal vehicles that deliver on one trip each");
            }

            var solution = parsed.GetValue(method) is null
                ? Search(InstanceProblem.Of(instance, distances), Left(), cancellation)
                : HybridGa.Shortest(InstanceProblem.LimitsOf(instance, distances), Left(), cancellation);
            if (solution.Unserved.Count > 0)
            {
                throw new InvalidOperationException(Unsolved.Why(instance, distances, solution.Unserved));
            }

            // Vehicles that are alike need not keep their numbers.
            int[][] routes = [.. solution.Routes.Where(route => route.Length > 0 || instance.Fleet is not null)];
            InstanceFile.WriteSolution(parsed.GetValue(output), routes, instance.Cost(routes, distances));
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

using System.CommandLine;
using System.Diagnostics;
using System.Text;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Formats.Disk;

namespace Dispatch.Benchmarks;

/// <summary>What the three robbers can expect of a generated day: from its shortest plan, which they know, and from its lottery.</summary>
internal static class LotteryBenchmark
{
    private const long UsualIterations = 100_000;

    public static Command Command()
    {
        var wanted = new CaseOptions();
        var seconds = new Option<double?>("--seconds") { Description = "For each search, in place of --iterations" };
        var iterations = new Option<long?>("--iterations") { Description = $"Steps of each search. [default: {UsualIterations}]" };
        var runs = new Option<int>("--runs") { Description = "Lotteries, each from its own seed", DefaultValueFactory = _ => 1 }.AtLeast(1);
        var picture = new Option<string>("--picture") { Description = "An SVG map of the shortest plan and the first lottery to write" };
        var command = new Command("lottery", "Measures the loss to each robber, on one thread.") { seconds, iterations, runs, picture };
        wanted.AddTo(command);
        command.SetAction(parsed =>
        {
            OutputFile.Check(parsed.GetValue(picture));
            var scenario = wanted.Generate(parsed, days: 1);
            long? steps = parsed.GetValue(iterations) ?? (parsed.GetValue(seconds) is null ? UsualIterations : null);
            var budget = new PlanningBudget(parsed.GetValue(seconds), steps);
            var shortest = Exposure.Plan(scenario, Policy.Shortest, budget);
            var lotteries = Enumerable.Range(1, parsed.GetValue(runs))
                .Select(seed => Exposure.Plan(scenario, Policy.Lottery, budget with { Seed = seed })).ToList();
            Print(scenario, shortest, lotteries);
            if (parsed.GetValue(picture) is { } path)
            {
                string svg = new ExposurePicture(scenario.Network, shortest, lotteries[0]).ToSvg();
                OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(svg)));
            }
        });
        return command;
    }

    private static void Print(Scenario scenario, Exposure shortest, List<Exposure> lotteries)
    {
        Console.WriteLine($"{scenario.Network.Sites.Count} sites, {scenario.Network.Vehicles.Count} vans, "
            + $"{scenario.Days[0].Demands.Sum(order => order.Deliver):N0} to deliver");
        Console.WriteLine("| Plan | km | Cost | Kerb | Street | Link | Ambush loss | Floor | If the draw is known | Plans | Processor |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
        Console.WriteLine(Row("Shortest, known", shortest));
        foreach (var (at, lottery) in lotteries.Index())
        {
            Console.WriteLine(Row($"Lottery {at + 1}", lottery));
        }

        Console.WriteLine($"Peak memory: {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB");
    }

    private static string Row(string name, Exposure run) =>
        $"| {name}{(run.IsThin ? ", thin" : "")} | {run.MeanMetres / 1000:N1} | {run.MeanCost:N0} "
        + string.Concat(Enum.GetValues<Robber>().Select(robber => $"| {run.Figures.LossTo(robber):N0} "))
        + $"| {run.Figures.Loss:N0} | {run.Floor:N0} | {run.Figures.LossIfKnown:N0} | {run.Plans} | {run.ProcessorSeconds:0.0} s |";
}

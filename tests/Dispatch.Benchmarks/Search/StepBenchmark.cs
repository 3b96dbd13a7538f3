using System.CommandLine;
using System.Diagnostics;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Routing;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Scans;

namespace Dispatch.Benchmarks;

/// <summary>What one step of the search costs at each width of vector, the work between steps included.</summary>
internal static class StepBenchmark
{
    // With fewer, a large day's regions are changed more often than in any real budget, and loading them is all that is timed.
    private const int LeastStepsPerSite = 240;

    public static Command Command()
    {
        var files = new Argument<string[]>("SCENARIO") { Description = "The first day of each is planned" };
        var steps = new Option<long>("--steps") { DefaultValueFactory = _ => 200_000 };
        var repeats = new Option<int>("--repeats") { Description = "The quickest counts", DefaultValueFactory = _ => 3 };
        var widest = new Option<bool>("--widest") { Description = "Leaves out the narrower vectors" };
        var command = new Command("steps", "Times the search's steps on one thread.") { files, steps, repeats, widest };
        command.SetAction(parsed =>
        {
            ScanWidth[] widths =
                parsed.GetValue(widest) ? [Scan.Widest] : [.. Enum.GetValues<ScanWidth>().Where(width => width <= Scan.Widest)];
            Console.WriteLine($"| Day | Sites | {string.Join(" | ", widths)} | Widest, every rule on |");
            Console.WriteLine($"| --- |{string.Concat(Enumerable.Repeat(" ---: |", widths.Length + 2))}");
            foreach (string file in parsed.GetRequiredValue(files))
            {
                var scenario = ScenarioFile.Read(file);
                var network = scenario.Network;
                var everyRule = network with
                {
                    Rules = new() { VisitGapMinutes = Math.Max(15, network.Rules.VisitGapMinutes) },
                    Vehicles = [.. network.Vehicles.Select(van => van with { MaxMinutes = van.MaxMinutes ?? 6 * 60 })],
                };
                var times = widths.Select(width => Microseconds(network, width)).Append(Microseconds(everyRule, Scan.Widest));
                Console.WriteLine($"| {Path.GetFileNameWithoutExtension(file)} | {network.Sites.Count} | {string.Join(" | ", times)} |");

                string Microseconds(Network planned, ScanWidth width)
                {
                    var problem =
                        RoutingProblem.Of(new(planned, scenario.Days[0].Date, scenario.Days[0].Demands, scenario.OpeningHistory()));
                    var start = RouteSearch.Solve(problem, new(Seconds: null, Iterations: 10 * planned.Sites.Count));
                    long taken = Math.Max(parsed.GetValue(steps), LeastStepsPerSite * planned.Sites.Count);
                    return $"{Enumerable.Range(0, parsed.GetValue(repeats)).Min(_ => Time(problem, start, width, taken)):0.00} µs";
                }
            }
        });
        return command;
    }

    private static double Time(RoutingProblem problem, Solution start, ScanWidth width, long steps)
    {
        var clock = Stopwatch.StartNew();
        long taken = RouteSearch.Solve(problem, new(Seconds: null, steps), start, width, CancellationToken.None).Steps;
        return clock.Elapsed.TotalMicroseconds / taken;
    }
}

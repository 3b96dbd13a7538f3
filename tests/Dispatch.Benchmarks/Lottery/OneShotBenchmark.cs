using System.CommandLine;
using Dispatch.App.Analyses;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Analyses;

namespace Dispatch.Benchmarks;

/// <summary>The cut in risk that the one-shot game claims, beside what a robber who adapts takes from the same plans.</summary>
internal static class OneShotBenchmark
{
    public static Command Command()
    {
        var file = new Argument<string>("SCENARIO");
        var iterations = new Option<long>("--iterations") { DefaultValueFactory = _ => 300_000 };
        var command = new Command("one-shot", "Measures the one-shot game by its own risk and by worst-case loss.") { file, iterations };
        command.SetAction(parsed =>
        {
            var day = StudiedDay.Of(ScenarioFile.Read(parsed.GetRequiredValue(file)), date: null);
            var plan = OneShotGame.Play(day, new(Seconds: null, parsed.GetValue(iterations)), CancellationToken.None).Pick(day, 0);
            var front = plan.Front!;
            (string Name, FrontPoint Point)[] shown =
                [("Shortest", front[0]), ("Compromise", front.First(point => point.Metres == plan.Metres)), ("Least risk", front[^1])];
            Console.WriteLine("| Plan | km | Risk | Cut in risk | Worst-case loss |\n| --- | ---: | ---: | ---: | ---: |");
            foreach (var (name, point) in shown)
            {
                Console.WriteLine(
                    $"| {name} | {point.Metres / 1000.0:N1} | {point.Risk:N0} | {100 * (1 - (point.Risk / front[0].Risk)):0}% "
                    + $"| {LinkLoss.IfKnown(day.Saw, PlanWalk.Of(day, point.Routes).Legs):N0} |");
            }
        });
        return command;
    }
}

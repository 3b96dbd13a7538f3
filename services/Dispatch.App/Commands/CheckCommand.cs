using System.CommandLine;
using Dispatch.App.Sheets;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Plans;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Json;
using Dispatch.Formats.Plans;
using Dispatch.Roads;

namespace Dispatch.App.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var scenario = new Argument<string>("SCENARIO") { Description = "The scenario file that the plan answers." };
        var plans = new Argument<string[]>("PLAN")
        {
            Description = "A plan file from any source, or a day's plan saved from the API. Several may share the days.",
            Arity = ArgumentArity.OneOrMore,
        };
        var roads = new Option<string>("--roads")
        {
            Description = "Takes travel from an OpenStreetMap extract, and checks that every leg's path is a legal drive on it.",
            HelpName = "FILE.osm.pbf",
        };
        var command = new Command("check", """
            Checks any plan, a hand-made one too, and explains each fault. Exits 1 if there are any.
            Example: dispatch check scenario.json plan.json
            """) { scenario, plans, roads };
        command.SetAction(async (parsed, cancellation) =>
        {
            string path = parsed.GetRequiredValue(scenario);
            var asked = await OnRoadsAsync(InputFile.Naming(path, () => parsed.ReadScenario(path)), parsed.GetValue(roads), cancellation);
            return Run(asked, parsed.GetRequiredValue(plans), parsed.InvocationConfiguration.Output);
        });
        return command;
    }

    private static async Task<Scenario> OnRoadsAsync(Scenario scenario, string? mapPath, CancellationToken cancellation)
    {
        if (mapPath is null)
        {
            return scenario;
        }

        var network = scenario.Network;
        var map = RoadMap.Open(mapPath, RoadMap.DefaultCacheFolder);
        var onRoads = await map.TravelAsync(Waypoint.AllOf(network), cancellation);
        return scenario with { Network = network with { Travel = onRoads.Travel, Streets = map } };
    }

    private static int Run(Scenario scenario, string[] planPaths, TextWriter output)
    {
        List<DayPlan> plans = [];
        bool allFromTheApi = true;
        foreach (string path in planPaths)
        {
            var file = InputFile.Naming(path, () => JsonInput.Open(path));
            plans.AddRange(InputFile.Naming(path, () => PlanFile.Read(file)));
            allFromTheApi &= SavedAnswer.Is(file);
            if (plans.CountBy(plan => plan.Date).FirstOrDefault(day => day.Value > 1) is { Value: > 1, Key: var twice })
            {
                throw new BadInputException(path, $"{twice:uuuu-MM-dd} is in an earlier file too");
            }

            if (SavedAnswer.WasChangedOnTheRoad(file))
            {
                output.WriteLine($"{plans[^1].Date:uuuu-MM-dd} was changed on the road. A scenario knows no emergencies, cancellations or "
                    + "reported times, so those show as faults here; 'dispatch audit verify' checks such a day in full.");
            }
        }

        // The API gives a day at a time, and the later ones may not be planned yet.
        return Report(
            allFromTheApi ? scenario with { Days = [.. scenario.Days.Where(day => day.Date <= plans.Max(plan => plan.Date))] } : scenario,
            plans, output);
    }

    private static int Report(Scenario scenario, List<DayPlan> plans, TextWriter output)
    {
        int faults = 0;
        foreach (var day in PlanFileChecker.Check(scenario, plans))
        {
            faults += day.Faults.Count;
            foreach (var fault in day.Faults)
            {
                output.WriteLine($"{day.Date:uuuu-MM-dd} {fault}");
            }

            if (day is { Faults: [], Plan: { } plan })
            {
                output.WriteLine($"{day.Date:uuuu-MM-dd} holds: routes {plan.Routes.Count}, {plan.Metres / 1000.0:0.0} km, "
                    + $"unserved {plan.Unserved.Count}, waivers {plan.Waivers.Count}"
                    + (plan.Cost is { } cost ? $", cost {cost:0.00}" : ""));
            }
        }

        output.WriteLine(faults switch { 0 => "No faults.", 1 => "1 fault.", _ => $"{faults} faults." });
        return faults == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}

using System.CommandLine;
using Dispatch.Files;

namespace Dispatch.App;

internal static class CheckCommand
{
    public static Command Create()
    {
        var scenario = new Argument<string>("SCENARIO") { Description = "The scenario file that the plan answers." };
        var plan = new Argument<string>("PLAN") { Description = "The plan file, from any source." };
        var command = new Command("check", """
            Checks any plan, a hand-made one too, and explains each fault. Exits 1 if there are any.
            Example: dispatch check scenario.json plan.json
            """) { scenario, plan };
        command.SetAction(parsed =>
            Run(parsed.GetRequiredValue(scenario), parsed.GetRequiredValue(plan), parsed.InvocationConfiguration.Output));
        return command;
    }

    private static int Run(string scenarioPath, string planPath, TextWriter output)
    {
        var scenario = InputFile.Naming(scenarioPath, () => ScenarioFile.Read(scenarioPath));
        var plans = InputFile.Naming(planPath, () => PlanFile.Read(planPath));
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
                    + $"unserved {plan.Unserved.Count}, waivers {plan.Waivers.Count}");
            }
        }

        output.WriteLine(faults switch { 0 => "No faults.", 1 => "1 fault.", _ => $"{faults} faults." });
        return faults == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}

using System.CommandLine;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Scenarios;

namespace Dispatch.Benchmarks;

internal static class CaseCommand
{
    public static Command Command()
    {
        var wanted = new CaseOptions();
        var days = new Option<int>("--days") { Description = "Days in a row, from a Monday", DefaultValueFactory = _ => 1 }.AtLeast(1);
        var output = new Option<string>("--out") { Description = "The scenario file to write. [default: standard output]" };
        var command = new Command("case", "Writes a generated scenario. The same arguments give the same file.") { days, output };
        wanted.AddTo(command);
        command.SetAction(parsed =>
        {
            var scenario = wanted.Generate(parsed, parsed.GetValue(days));
            OutputFile.Write(parsed.GetValue(output), stream => ScenarioFile.Write(stream, scenario));
        });
        return command;
    }
}

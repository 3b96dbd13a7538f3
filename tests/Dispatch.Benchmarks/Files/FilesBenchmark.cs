using System.CommandLine;
using System.Diagnostics;
using Dispatch.Formats.Scenarios;
using Dispatch.Sheets.Imports;
using Dispatch.Sheets.Reading;

namespace Dispatch.Benchmarks;

/// <summary>Writes one large input as a stream and reads it, so that the process's peak memory is the reader's.</summary>
internal static class FilesBenchmark
{
    public static Command Command()
    {
        var kind = new Argument<string>("kind").AcceptOnlyFromAmong("csv", "xlsx", "scenario");
        var size = new Argument<int>("size") { Description = "Rows of demands, or a scenario's sites" };
        var command = new Command("files", "Times the reading of a large sheet or scenario.") { kind, size };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(kind), parsed.GetValue(size)));
        return command;
    }

    private static void Run(string kind, int size)
    {
        string path = Path.GetTempFileName();
        try
        {
            using (var file = File.Create(path))
            {
                LargeInputs.Write(file, kind, size);
            }

            var clock = Stopwatch.StartNew();
            int read = kind == "scenario"
                ? ScenarioFile.Read(path).Network.Sites.Count
                : DemandImport.Read(SheetFile.Open(path), ImportOptions.None).Items.Count;
            Console.WriteLine($"{kind}: {read} read from {new FileInfo(path).Length / 1e6:0.0} MB in {clock.Elapsed.TotalSeconds:0.00} s, "
                + $"peak memory {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB");
        }
        finally
        {
            File.Delete(path);
        }
    }
}

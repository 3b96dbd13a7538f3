using System.Globalization;
using Dispatch.SystemTests;

namespace Dispatch.Benchmarks;

/// <summary>What one part of the deployment has used, with all the processes that it started. Read from Linux's /proc.</summary>
/// <param name="Megabytes">The proportional set size, which counts memory that processes share only once.</param>
internal sealed record Usage(string Part, double ProcessorSeconds, double Megabytes)
{
    private const double TicksPerSecond = 100;

    // Places in /proc/ID/stat after the program's name: the parent, then user and system time, its own and its ended children's.
    private const int ParentField = 1;
    private static readonly Range TimeFields = 11..15;

    public static List<Usage> Of(ComposeDeployment deployment)
    {
        var stats = Directory.GetDirectories("/proc").Select(folder => Path.GetFileName(folder)).Where(name => name.All(char.IsAsciiDigit))
            .Select(id => (Id: id, Line: Read(id, "stat"))).Where(stat => stat.Line.Length > 0)
            .ToDictionary(stat => stat.Id, stat => stat.Line[(stat.Line.LastIndexOf(')') + 2)..].Split(' '));
        var children = stats.ToLookup(stat => stat.Value[ParentField], stat => stat.Key);
        var parts = deployment.Parts.Select(part => Sum(part, [.. Tree($"{deployment.ProcessIdOf(part)}")]));
        return [.. parts, new("clients", Environment.CpuUsage.TotalTime.TotalSeconds, MegabytesOf("self"))];

        IEnumerable<string> Tree(string id) => children[id].SelectMany(Tree).Prepend(id);

        Usage Sum(string part, string[] ids) =>
            new(part, ids.SelectMany(id => stats[id][TimeFields]).Sum(Number) / TicksPerSecond, ids.Sum(MegabytesOf));
    }

    /// <summary>The processor time used since an earlier reading, and the memory held now.</summary>
    public static List<Usage> Since(List<Usage> before, ComposeDeployment deployment) =>
        [.. Of(deployment).Zip(before, (now, then) => now with { ProcessorSeconds = now.ProcessorSeconds - then.ProcessorSeconds })];

    public static void Print(string what, List<Usage> parts)
    {
        Console.WriteLine($"\n| {what} | processor seconds | MB at the end |\n| --- | ---: | ---: |");
        parts.ForEach(part => Console.WriteLine($"| {part.Part} | {part.ProcessorSeconds:0.0} | {part.Megabytes:N0} |"));
    }

    private static double MegabytesOf(string id) => Read(id, "smaps_rollup").Split('\n')
        .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .Sum(fields => fields is ["Pss:", var kibibytes, ..] ? Number(kibibytes) * 1024 / 1e6 : 0);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Read(string id, string file)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/{file}");
        }
        catch (IOException)
        {
            // The process ended after it was listed.
            return "";
        }
    }
}

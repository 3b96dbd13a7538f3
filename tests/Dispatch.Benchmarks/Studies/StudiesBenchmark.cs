using System.CommandLine;

namespace Dispatch.Benchmarks;

internal static class StudiesBenchmark
{
    public static Option<int> Threads { get; } =
        new("--threads") { DefaultValueFactory = _ => Environment.ProcessorCount, Recursive = true };

    public static Command Command() => new("studies", "Compares each planning study's method with its baseline.")
    {
        Threads, HazmatSpeed.Command(), ProductionFronts.Command(), SearchGap.Command(),
    };

    public static Option<double> Seconds(string name, double usual, string description) =>
        new(name) { Description = description, DefaultValueFactory = _ => usual };

    /// <summary>Runs some work, and says how long it took by the clock and in processor time.</summary>
    public static (T Result, double Seconds, string Time) Timed<T>(Func<T> work)
    {
        var (clock, processor) = (System.Diagnostics.Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var result = work();
        double seconds = clock.Elapsed.TotalSeconds;
        return (result, seconds, $"{seconds:0.00} s ({(Environment.CpuUsage.TotalTime - processor).TotalSeconds:0.00} s of processor)");
    }
}

using System.Diagnostics;

namespace Dispatch.Benchmarks;

/// <summary>Runs a program to its end, and returns what it printed.</summary>
internal static class Programs
{
    public static string Dispatch(params string[] arguments) => Run([Path.Combine(AppContext.BaseDirectory, "dispatch"), .. arguments]);

    /// <summary>The command is cut into words before its blanks are filled, so no shell sees a file's name.</summary>
    public static string Outside(string command, string file, double seconds, int seed) => Run(
    [
        .. command.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Replace("{seconds}", $"{seconds}").Replace("{seed}", $"{seed}").Replace("{file}", file)),
    ]);

    private static string Run(string[] words)
    {
        using var process =
            Process.Start(new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var errors = process.StandardError.ReadToEndAsync();
        string printed = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            Console.Error.WriteLine($"{string.Join(' ', words)} exited with {process.ExitCode}: {errors.Result}");
        }

        return printed;
    }
}

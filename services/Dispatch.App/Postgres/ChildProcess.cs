using System.Diagnostics;

namespace Dispatch.App.Postgres;

/// <summary>Runs a tool to its end. Arguments are passed as a list, so no shell ever reads a user's path.</summary>
internal static class ChildProcess
{
    public static async Task<string> RunAsync(
        IReadOnlyList<string> command, string? folder = null, IReadOnlyDictionary<string, string?>? settings = null,
        CancellationToken cancellation = default)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? Path.GetPathRoot(AppContext.BaseDirectory),
        };

        // PGPORT, PGDATA and their kin describe the user's own server, not ours.
        foreach (string name in start.Environment.Keys.Where(name => name.StartsWith("PG", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in settings?.Where(setting => setting.Value is not null) ?? [])
        {
            start.Environment[name] = value;
        }

        start.Environment["LC_ALL"] = "C";
        using var process = Process.Start(start)!;
        process.StandardInput.Close();

        // A cancelled tool is ended and then awaited, so that nothing still writes where the caller cleans up.
        await using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        var errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        string output = await process.StandardOutput.ReadToEndAsync(CancellationToken.None);
        await process.WaitForExitAsync(CancellationToken.None);
        cancellation.ThrowIfCancellationRequested();
        return process.ExitCode == 0 ? output : throw new ToolFailedException((await errors).Trim());
    }

    public static string? OnPath(string tool) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.Combine(folder, Executable(tool))).FirstOrDefault(File.Exists);

    public static string Executable(string tool) => OperatingSystem.IsWindows() ? tool + ".exe" : tool;
}

internal sealed class ToolFailedException(string errors) : Exception(errors);

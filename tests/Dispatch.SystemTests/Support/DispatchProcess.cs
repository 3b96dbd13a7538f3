using System.Diagnostics;
using Dispatch.App.Postgres;

namespace Dispatch.SystemTests;

/// <summary>The real executable, as a user runs it.</summary>
internal sealed class DispatchProcess : IAsyncDisposable
{
    private readonly Process _process;

    public DispatchProcess(
        string[] arguments, string? postgres = null, string? rabbitMq = null, Dictionary<string, string>? settings = null)
    {
        var start = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "dispatch"), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
                { ["ConnectionStrings__Postgres"] = postgres, ["ConnectionStrings__RabbitMq"] = rabbitMq, ["ASPNETCORE_URLS"] = null },
        };
        foreach (var (name, value) in settings ?? [])
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        Output = new ProcessOutput(_process);
    }

    public int Id => _process.Id;

    public ProcessOutput Output { get; }

    public static async Task<(int ExitCode, string Results, string Errors)> RunAsync(params string[] arguments)
    {
        await using var run = new DispatchProcess(arguments);
        return (await run.ExitAsync(), run.Output.Results, run.Output.Errors);
    }

    /// <returns>The address that <c>serve</c> listens on.</returns>
    public async Task<string> ServingAsync() => (await Output.WaitForAsync("Serving ")).Split(' ')[^1];

    public async Task<int> ExitAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        return _process.ExitCode;
    }

    /// <param name="signal">TERM takes the same path as Ctrl+C, and unlike INT is not ignored under a shell's background job.</param>
    public async Task<int> SignalAsync(string signal)
    {
        await (_process.HasExited ? Task.CompletedTask : ChildProcess.RunAsync(["/bin/sh", "-c", $"kill -{signal} {_process.Id}"]));
        return await ExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (!_process.HasExited)
        {
            await SignalAsync("TERM");
        }

        _process.Dispose();
    }
}

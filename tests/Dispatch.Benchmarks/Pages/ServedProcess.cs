using System.Diagnostics;
using Dispatch.App.Postgres;

namespace Dispatch.Benchmarks;

/// <summary><c>dispatch demo</c> or <c>dispatch serve</c>, on a store that is deleted afterwards.</summary>
internal sealed class ServedProcess : IAsyncDisposable
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("dispatch-screenshots-");
    private readonly Process _process;

    public ServedProcess(string command)
    {
        string[] arguments = [command, "--data", _data.FullName, "--urls", "http://127.0.0.1:0"];
        _process = Process.Start(
            new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "dispatch"), arguments) { RedirectStandardError = true })!;
    }

    /// <summary>Waits for a line that begins so, and gives the address at its end.</summary>
    public async Task<string> AddressAfterAsync(string beginning)
    {
        string said = "";
        while (await _process.StandardError.ReadLineAsync() is { } line)
        {
            said += $"{line}\n";
            if (line.StartsWith(beginning, StringComparison.Ordinal))
            {
                _ = _process.StandardError.ReadToEndAsync();
                return line.Split(' ')[^1];
            }
        }

        throw new InvalidOperationException($"Dispatch stopped:\n{said}");
    }

    public async ValueTask DisposeAsync()
    {
        await ChildProcess.RunAsync(["/bin/sh", "-c", $"kill -TERM {_process.Id}"]);
        await _process.WaitForExitAsync();
        _process.Dispose();
        _data.Delete(recursive: true);
    }
}

using System.Diagnostics;
using Dispatch.App.Hosting;

namespace Dispatch.SystemTests;

/// <summary>Runs commands as a reader would, in an empty folder with the samples, and fails at the first that fails.</summary>
internal static class Shell
{
    private const string Strictly = """
        set -euo pipefail -x
        trap 'for job in $(jobs -p); do kill $job; done; wait' EXIT
        curl() { command curl --fail-with-body --silent --show-error --noproxy '*' "$@"; }

        """;

    public static async Task RunAsync(IEnumerable<string> blocks)
    {
        // The reader's port may be in use here, by a Dispatch that is not ours.
        string url = $"http://127.0.0.1:{SteadyPort.Next()}", script = string.Concat(blocks).Replace(HostOptions.UsualUrl, url);
        script.ShouldNotBeEmpty();
        using var folder = new ScratchFolder();
        Directory.CreateSymbolicLink(folder.PathOf("samples"), Repository.PathOf("samples"));
        using var bash = Process.Start(new ProcessStartInfo("bash", ["-c", Strictly + script])
        {
            WorkingDirectory = folder.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["PATH"] = $"{AppContext.BaseDirectory}:{Environment.GetEnvironmentVariable("PATH")}",
                ["ASPNETCORE_URLS"] = url,
                ["ConnectionStrings__Postgres"] = null,
                ["ConnectionStrings__RabbitMq"] = null,
            },
        });
        var output = new ProcessOutput(bash);
        try
        {
            await bash.WaitForExitAsync().WaitAsync(Eventually.Patience);
        }
        finally
        {
            bash.Kill(entireProcessTree: true);
        }

        bash.ExitCode.ShouldBe(0, $"{output.Errors}\n{output.Results[Math.Max(0, output.Results.Length - 1000)..]}");
    }
}

using Dispatch.App.Postgres;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;

namespace Dispatch.SystemTests;

/// <summary>One <c>serve</c> with its private PostgreSQL, killed and started again on the same folder.</summary>
public sealed class EmbeddedFaultTests(ITestOutputHelper output) : IBreakable, IAsyncLifetime
{
    private readonly ScratchFolder _home = new();
    private readonly List<ProcessOutput> _outputs = [];
    private DispatchProcess _serve;

    public string Url { get; } = $"http://127.0.0.1:{SteadyPort.Next()}";

    DataFolder IBreakable.Data => new(_home.Path);

    IReadOnlyList<string> IBreakable.Parts => ["serve"];

    [Fact]
    public async Task Nothing_is_lost_when_serve_is_killed_and_its_most_detailed_log_holds_no_site_or_amount()
    {
        output.WriteLine(await new FaultRun(this).RunAsync(leastKills: FaultSettings.IsLong ? 8 : 2));

        string logs = string.Join('\n', _outputs.Select(each => each.Errors));
        logs.ShouldContain("Request finished");
        SecretTown.ShouldNotShowIn(logs);
    }

    public async ValueTask InitializeAsync()
    {
        _serve = new DispatchProcess(
            ["serve", "--data", _home.Path, "--urls", Url, "--seconds", "0.1", "--threads", "1"],
            settings: new() { ["Logging__LogLevel__Default"] = _outputs.Count < 2 ? "Trace" : "Warning" });
        _outputs.Add(_serve.Output);
        await _serve.ServingAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await _serve.DisposeAsync();
        _home.Dispose();
    }

    async Task IBreakable.CrashAsync(string part)
    {
        await _serve.SignalAsync("KILL");
        await InitializeAsync();
    }

    Task<(int ExitCode, string Results, string Errors)> IBreakable.CommandAsync(params string[] arguments) =>
        DispatchProcess.RunAsync(arguments);

    Task<Store> IBreakable.OpenStoreAsync() => Stores.OpenAsync(null, new(_home.Path), default);
}

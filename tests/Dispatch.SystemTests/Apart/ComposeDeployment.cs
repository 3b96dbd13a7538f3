using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using Dispatch.App.Hosting;
using Dispatch.App.Postgres;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Npgsql;

namespace Dispatch.SystemTests;

/// <summary>
/// What docker-compose.yml describes, as processes on loopback: its commands, settings and numbers of copies, with only the host names
/// and the volumes' paths replaced. The benchmarks compile this file too.
/// </summary>
public class ComposeDeployment : IAsyncDisposable
{
    private readonly ScratchFolder _home = new();
    private readonly ConcurrentDictionary<string, DispatchProcess> _running = new();
    private readonly ConcurrentQueue<ProcessOutput> _outputs = new();
    private Dictionary<string, (string Service, string Url)> _copies = [];
    private ComposeFile _file = new();
    private PrivatePostgres _postgres = null!;

    internal PrivateRabbitMq Broker { get; } = new();

    public string Url => _copies["gateway 1"].Url;

    internal DataFolder Data => new(_home.PathOf("keys"));

    public IReadOnlyList<string> Parts => [.. _copies.Keys, "postgres", "rabbitmq"];

    public string Logs => string.Join('\n', _outputs.Select(output => output.Errors));

    private DataFolder DatabaseFolder => new(_home.PathOf("postgres"));

    private int PostgresId =>
        int.Parse(File.ReadLines(Path.Combine(DatabaseFolder.Postgres, "cluster", "postmaster.pid")).First(), CultureInfo.InvariantCulture);

    /// <param name="chosen">Compose's variables, other than the passwords.</param>
    public async Task StartAsync(IReadOnlyDictionary<string, string> chosen)
    {
        _postgres = await PrivatePostgres.StartAsync(DatabaseFolder, default);
        await using (var server = NpgsqlDataSource.Create(_postgres.ConnectionString))
        {
            await server.ScalarAsync("create database dispatch", [], default);
        }

        var variables = await ComposeFile.NewVariablesAsync();
        variables["ADMIN_PASSWORD"] = new NpgsqlConnectionStringBuilder(_postgres.ConnectionString).Password!;
        foreach (var (name, value) in chosen)
        {
            variables[name] = value;
        }

        _file = ComposeFile.Read(variables);
        _copies = _file.Services.Where(service => service.Value.Command is ["serve", ..])
            .SelectMany(service => Enumerable.Range(1, service.Value.Copies).Select(copy => (Name: $"{service.Key} {copy}", service.Key)))
            .ToDictionary(copy => copy.Name, copy => (copy.Key, $"http://127.0.0.1:{SteadyPort.Next()}"));

        var provision = await CommandAsync([.. _file.Services["provision"].Command.Select(Local)]);
        if (provision.ExitCode != 0)
        {
            throw new InvalidOperationException($"Provisioning failed:\n{provision.Errors}");
        }

        string definitions =
            File.ReadLines(Repository.PathOf("infra/rabbitmq.conf")).Single(line => line.StartsWith("load_", StringComparison.Ordinal));
        await Broker.LoadAsync(Local(definitions.Split(" = ")[1]));
        await Broker.StartAsync();
        await Task.WhenAll(_copies.Keys.Select(StartCopyAsync));
    }

    public int ProcessIdOf(string part) => part switch
    {
        "postgres" => PostgresId,
        "rabbitmq" => Broker.ProcessId,
        _ => _running[part].Id,
    };

    public string SettingOf(string service, string name) => Local(_file.Services[service].Environment[name]);

    internal Task<Store> OpenStoreAsync() => Stores.OpenAsync(SettingOf("provision", "ConnectionStrings__Postgres"), Data, default);

    public async Task<(int ExitCode, string Results, string Errors)> CommandAsync(params string[] arguments)
    {
        await using var run = new DispatchProcess(arguments, settings: SettingsOf("provision"));
        return (await run.ExitAsync(), run.Output.Results, run.Output.Errors);
    }

    public Task CrashAsync(string part) => WhileDownAsync(part, () => Task.CompletedTask);

    public async Task WhileDownAsync(string part, Func<Task> meanwhile)
    {
        await (part switch
        {
            "postgres" => KillPostgresAsync(),
            "rabbitmq" => Broker.KillAsync(),
            _ => _running[part].SignalAsync("KILL"),
        });
        try
        {
            await meanwhile();
        }
        finally
        {
            await (part switch { "postgres" => RestartPostgresAsync(), "rabbitmq" => Broker.StartAsync(), _ => StartCopyAsync(part) });
        }
    }

    /// <returns>Its exit code.</returns>
    public async Task<int> RestartAsync(string copy)
    {
        int exitCode = await _running[copy].SignalAsync("TERM");
        await StartCopyAsync(copy);
        return exitCode;
    }

    public virtual async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_running.Values.Select(process => process.SignalAsync("KILL")));
        await Broker.DisposeAsync();
        await _postgres.DisposeAsync();
        _home.Dispose();
        GC.SuppressFinalize(this);
    }

    private async Task StartCopyAsync(string copy)
    {
        var (service, url) = _copies[copy];
        var settings = SettingsOf(service);
        (settings["ASPNETCORE_URLS"], settings["OTEL_EXPORTER_OTLP_PROTOCOL"]) = (url, "http/protobuf");
        var process = _running[copy] = new DispatchProcess([.. _file.Services[service].Command.Select(Local)], settings: settings);
        _outputs.Enqueue(process.Output);
        await process.ServingAsync();
    }

    private async Task KillPostgresAsync()
    {
        using var server = Process.GetProcessById(PostgresId);
        server.Kill(entireProcessTree: true);
        int port = new NpgsqlConnectionStringBuilder(_postgres.ConnectionString).Port;
        await Eventually.GetAsync(() => Task.FromResult(Loopback.IsFree(port)), free => free);
    }

    private async Task RestartPostgresAsync()
    {
        await using var killed = _postgres;
        _postgres = await PrivatePostgres.StartAsync(DatabaseFolder, default);
    }

    private Dictionary<string, string> SettingsOf(string service) =>
        _file.Services[service].Environment.ToDictionary(setting => setting.Key, setting => Local(setting.Value ?? ""));

    private string Local(string value) => _copies.Values.Where(copy => value == $"http://{copy.Service}:8080").ToList() is [_, ..] copies
        ? string.Join(';', copies.Select(copy => copy.Url))
        : value.Replace("Host=postgres;", $"Host=127.0.0.1;Port={new NpgsqlConnectionStringBuilder(_postgres.ConnectionString).Port};")
            .Replace("@rabbitmq:5672", $"@{new Uri(Broker.ConnectionString).Authority}")
            .Replace("/home/app/.dispatch", Data.Root).Replace("/etc/dispatch", _home.PathOf("public"));
}

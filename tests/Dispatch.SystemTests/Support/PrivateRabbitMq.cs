using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Dispatch.App.Hosting;
using Dispatch.App.Provisioning;

namespace Dispatch.SystemTests;

/// <summary>A real RabbitMQ of the tests' own, on loopback, with its own folder, ports and name server.</summary>
/// <remarks><c>TEST_RABBITMQ_SERVER</c> may name the <c>rabbitmq-server</c> to run, in place of the machine's.</remarks>
public sealed class PrivateRabbitMq : IAsyncDisposable
{
    private const string DebianServer = "/usr/lib/rabbitmq/bin/rabbitmq-server";
    private const string SpareHost = "spare";

    private static readonly string? Given =
        Environment.GetEnvironmentVariable("TEST_RABBITMQ_SERVER") is { Length: > 0 } path ? path : null;

    private readonly ScratchFolder _home = new();
    private readonly string _password = RandomNumberGenerator.GetHexString(24);
    private readonly int _port = SteadyPort.Next();
    private readonly int _tlsPort = SteadyPort.Next();
    private readonly int _namesPort = Loopback.FreePort();
    private readonly Process _names;
    private Process? _server;

    // Left to itself, the broker starts a name server that outlives it.
    public PrivateRabbitMq()
    {
        string? epmd = SearchPath.Split(Path.PathSeparator).Select(folder => Path.Combine(folder, "epmd")).FirstOrDefault(File.Exists);
        _names = Process.Start(epmd ?? "epmd", ["-address", "127.0.0.1", "-port", $"{_namesPort}"]);
    }

    public string ConnectionString => $"amqp://dispatch:{_password}@127.0.0.1:{_port}/";

    public int ProcessId => _server!.Id;

    internal TestIssuer Issuer { get; } = new();

    // A given broker runs on the Erlang that lies beside it.
    private static string SearchPath =>
        (Given is null ? "" : $"{Path.GetDirectoryName(Given)}{Path.PathSeparator}") + Environment.GetEnvironmentVariable("PATH");

    /// <summary>A listener that speaks only TLS 1.3, and a virtual host that the provisioned users cannot enter.</summary>
    public Uri TlsAddress(string host, string? issuerFile) =>
        new($"amqps://dispatch:{_password}@{host}:{_tlsPort}/{SpareHost}{(issuerFile is null ? "" : $"?cacertfile={issuerFile}")}");

    /// <summary>Has the broker start with these users, and with the tests' own, who may do anything.</summary>
    public async Task LoadAsync(string definitionsFile)
    {
        var definitions = JsonNode.Parse(await File.ReadAllTextAsync(definitionsFile))!;
        definitions["users"]!.AsArray().Add(BrokerUsers.User("dispatch", _password));
        definitions["vhosts"]!.AsArray().Add(new JsonObject { ["name"] = SpareHost });
        foreach (string host in new[] { "/", SpareHost })
        {
            definitions["permissions"]!.AsArray()
                .Add(JsonNode.Parse($$"""{"user":"dispatch","vhost":"{{host}}","configure":".*","write":".*","read":".*"}"""));
        }

        await File.WriteAllTextAsync(_home.PathOf("definitions.json"), definitions.ToJsonString());
    }

    /// <summary>Starts the broker, or starts it again on the same data after <see cref="KillAsync"/>.</summary>
    public async Task StartAsync()
    {
        await File.WriteAllTextAsync(_home.PathOf("plugins"), "[].");
        await File.WriteAllTextAsync(_home.PathOf("rabbitmq.conf"), $"""
            listeners.tcp.1 = 127.0.0.1:{_port}
            listeners.ssl.1 = 127.0.0.1:{_tlsPort}
            ssl_options.cacertfile = {Issuer.IssuerFile}
            ssl_options.certfile = {Issuer.CertificateFile}
            ssl_options.keyfile = {Issuer.KeyFile}
            ssl_options.verify = verify_none
            ssl_options.fail_if_no_peer_cert = false
            ssl_options.versions.1 = tlsv1.3
            default_user = dispatch
            default_pass = {_password}
            log.console = true
            log.file = false
            {(File.Exists(_home.PathOf("definitions.json")) ? $"load_definitions = {_home.PathOf("definitions.json")}" : "")}
            """);

        // Debian's wrapper on the PATH would switch to the system's broker user and folders.
        var start = new ProcessStartInfo(Given ?? (File.Exists(DebianServer) ? DebianServer : "rabbitmq-server"))
        {
            WorkingDirectory = _home.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["PATH"] = SearchPath,
                ["HOME"] = _home.Path,
                ["RABBITMQ_NODENAME"] = "dispatch-tests@localhost",
                ["RABBITMQ_MNESIA_BASE"] = _home.PathOf("data"),
                ["RABBITMQ_LOG_BASE"] = _home.PathOf("log"),
                ["RABBITMQ_CONFIG_FILE"] = _home.PathOf("rabbitmq.conf"),
                ["RABBITMQ_ENABLED_PLUGINS_FILE"] = _home.PathOf("plugins"),
                ["RABBITMQ_PID_FILE"] = _home.PathOf("pid"),
                ["RABBITMQ_DIST_PORT"] = $"{Loopback.FreePort()}",
                ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] =
                    "-kernel inet_dist_use_interface {127,0,0,1} +S 1:1 +SDcpu 1:1 +SDio 1 +sbwt none +sbwtdcpu none +sbwtdio none",
                ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
                ["ERL_EPMD_PORT"] = $"{_namesPort}",
            },
        };
        _server = Process.Start(start)!;
        await new ProcessOutput(_server).WaitForAsync("Server startup complete");
    }

    public async Task KillAsync()
    {
        _server?.Kill(entireProcessTree: true);
        await (_server?.WaitForExitAsync() ?? Task.CompletedTask);
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        _names.Kill();
        await _names.WaitForExitAsync();
        Issuer.Dispose();
        _home.Dispose();
    }
}

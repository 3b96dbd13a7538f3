using System.Diagnostics;
using System.Security.Cryptography;
using Dispatch.Platform;

namespace Dispatch.SystemTests;

/// <summary>A real RabbitMQ of the tests' own, on loopback, with its own folder, ports and name server.</summary>
public sealed class PrivateRabbitMq : IAsyncDisposable
{
    private const string DebianServer = "/usr/lib/rabbitmq/bin/rabbitmq-server";

    private readonly ScratchFolder home = new();
    private readonly string password = RandomNumberGenerator.GetHexString(24);
    private readonly int port = Loopback.FreePort();
    private readonly int namesPort = Loopback.FreePort();
    private readonly Process names;
    private Process server;

    // Left to itself, the broker starts a name server that outlives it.
    public PrivateRabbitMq() =>
        names = Process.Start(ChildProcess.OnPath("epmd") ?? "epmd", ["-address", "127.0.0.1", "-port", $"{namesPort}"]);

    public string ConnectionString => $"amqp://dispatch:{password}@127.0.0.1:{port}/";

    /// <summary>Starts the broker, or starts it again on the same data after <see cref="KillAsync"/>.</summary>
    public async Task StartAsync()
    {
        await File.WriteAllTextAsync(home.PathOf("plugins"), "[].");
        await File.WriteAllTextAsync(home.PathOf("rabbitmq.conf"), $"""
            listeners.tcp.1 = 127.0.0.1:{port}
            default_user = dispatch
            default_pass = {password}
            log.console = true
            log.file = false
            """);

        // Debian's wrapper on the PATH would switch to the system's broker user and folders.
        var start = new ProcessStartInfo(File.Exists(DebianServer) ? DebianServer : "rabbitmq-server")
        {
            WorkingDirectory = home.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["HOME"] = home.Path,
                ["RABBITMQ_NODENAME"] = "dispatch-tests@localhost",
                ["RABBITMQ_MNESIA_BASE"] = home.PathOf("data"),
                ["RABBITMQ_LOG_BASE"] = home.PathOf("log"),
                ["RABBITMQ_CONFIG_FILE"] = home.PathOf("rabbitmq.conf"),
                ["RABBITMQ_ENABLED_PLUGINS_FILE"] = home.PathOf("plugins"),
                ["RABBITMQ_PID_FILE"] = home.PathOf("pid"),
                ["RABBITMQ_DIST_PORT"] = $"{Loopback.FreePort()}",
                ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] = "-kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none",
                ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
                ["ERL_EPMD_PORT"] = $"{namesPort}",
            },
        };
        server = Process.Start(start);
        await new ProcessOutput(server).WaitForAsync("Server startup complete");
    }

    public async Task KillAsync()
    {
        server?.Kill(entireProcessTree: true);
        await (server?.WaitForExitAsync() ?? Task.CompletedTask);
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        names.Kill();
        await names.WaitForExitAsync();
        home.Dispose();
    }
}

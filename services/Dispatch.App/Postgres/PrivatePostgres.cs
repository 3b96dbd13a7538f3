using System.Globalization;
using System.Security.Cryptography;
using Dispatch.App.Hosting;
using Dispatch.Platform.Hosting;
using Npgsql;
using Polly;

namespace Dispatch.App.Postgres;

/// <summary>
/// A real PostgreSQL under the data folder, on loopback with a generated password. Commands share it: the first one in starts it,
/// or adopts one that a killed process left running, and the last one out stops it.
/// </summary>
internal sealed class PrivatePostgres : IAsyncDisposable
{
    private const string User = "dispatch";

    // The server stops when it cannot make a new segment of its log, which is this large.
    private const long LogSegmentBytes = 16 << 20;

    // Statements and their details can hold amounts, so the server logs neither.
    private const string Settings = """

        listen_addresses = '127.0.0.1'
        unix_socket_directories = ''
        max_connections = 200
        log_min_error_statement = panic
        log_error_verbosity = terse

        """;

    // After a crash, the old server's processes take a moment to let go of the data.
    private static readonly ResiliencePipeline StartAttempts = new ResiliencePipelineBuilder()
        .AddRetry(new()
        {
            ShouldHandle = new PredicateBuilder().Handle<ToolFailedException>(),
            MaxRetryAttempts = 20,
            Delay = TimeSpan.FromSeconds(0.5)
        })
        .Build();

    private readonly string _folder;
    private readonly PostgresTools _tools;
    private readonly IDisposable _inUse;

    private PrivatePostgres(string folder, string binaries)
    {
        _folder = folder;
        _tools = new PostgresTools(binaries, _folder);
        _inUse = FileLock.Shared(_folder + ".users");
    }

    public string ConnectionString { get; private set; } = "";

    public bool IsDiskFull => Directory.Exists(_folder) && new DriveInfo(_folder).AvailableFreeSpace < LogSegmentBytes;

    public static bool ExistsIn(DataFolder data) => Directory.Exists(Path.Combine(data.Postgres, "cluster"));

    public static async Task<PrivatePostgres> StartAsync(DataFolder data, CancellationToken cancellation)
    {
        string folder = DataFolder.CreatePrivate(data.Postgres);
        using var gate = await FileLock.ExclusiveAsync(folder + ".gate", cancellation);
        int? major = ExistsIn(data)
            ? int.Parse(
                await File.ReadAllTextAsync(Path.Combine(folder, "cluster", "PG_VERSION"), cancellation), CultureInfo.InvariantCulture)
            : null;
        var server = new PrivatePostgres(folder, await PostgresBinaries.FindAsync(major, cancellation));
        try
        {
            if (major is null)
            {
                await server.CreateAsync();
            }

            await StartAttempts.ExecuteAsync(async _ => await server.JoinOrStartAsync(), cancellation);
            return server;
        }
        catch (Exception failure)
        {
            await server.LeaveAsync();
            cancellation.ThrowIfCancellationRequested();
            if (failure is ToolFailedException)
            {
                throw server.DidNotStart(failure);
            }

            throw;
        }
    }

    /// <summary>Starts a server that has stopped, on the port where its users look for it. Does nothing if it is running.</summary>
    /// <exception cref="IOException">It did not start.</exception>
    public async Task RestartAsync(CancellationToken cancellation)
    {
        using var gate = await FileLock.ExclusiveAsync(_folder + ".gate", cancellation);
        try
        {
            if (await FindRunningAsync() != ConnectionString)
            {
                await StartOnAsync(new NpgsqlConnectionStringBuilder(ConnectionString).Port);
            }
        }
        catch (ToolFailedException failure)
        {
            throw DidNotStart(failure);
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var gate = await FileLock.ExclusiveAsync(_folder + ".gate", CancellationToken.None);
        await LeaveAsync();
    }

    private async Task LeaveAsync()
    {
        _inUse.Dispose();
        using var last = FileLock.TryExclusive(_folder + ".users");
        if (last is not null && await FindRunningAsync() is not null)
        {
            await _tools.RunAsync("pg_ctl", "stop", "-D", _tools.PathOf("cluster"), "--mode=fast", "--wait");
        }
    }

    // Made under another name and then renamed, so that an interrupted first start leaves no half-made database.
    private async Task CreateAsync()
    {
        if (Directory.Exists(PathOf("unfinished")))
        {
            Directory.Delete(PathOf("unfinished"), recursive: true);
        }

        await File.WriteAllTextAsync(PathOf("password"), RandomNumberGenerator.GetHexString(48));
        await _tools.RunAsync("initdb", "-D", _tools.PathOf("unfinished"), $"--username={User}", $"--pwfile={_tools.PathOf("password")}",
            "--auth=scram-sha-256", "--encoding=UTF8", "--locale=C");
        await File.AppendAllTextAsync(PathOf("unfinished/postgresql.conf"), Settings);
        Directory.Move(PathOf("unfinished"), PathOf("cluster"));
    }

    private async Task JoinOrStartAsync()
    {
        if (await FindRunningAsync() is { } running)
        {
            ConnectionString = running;
            return;
        }

        // After a crash it comes back where it was, so that processes which were using it find it again.
        int port = await LastPortAsync() is { } last && Loopback.IsFree(last) ? last : Loopback.FreePort();
        await StartOnAsync(port);
        ConnectionString = ConnectionTo(port);
    }

    private Task StartOnAsync(int port) =>
        _tools.RunAsync("pg_ctl", "start", "-D", _tools.PathOf("cluster"), "-l", _tools.PathOf("server.log"), "-o", $"-p {port}", "--wait");

    private IOException DidNotStart(Exception failure) => IsDiskFull
        ? new($"The private PostgreSQL cannot start, because the disk of {_folder} is full. Make room on it.", failure)
        : new($"The private PostgreSQL did not start (see {PathOf("server.log")}): {failure.Message}", failure);

    // A process id in a left-over file proves nothing. A server that takes our password does.
    private async Task<string?> FindRunningAsync()
    {
        try
        {
            if (await LastPortAsync() is not { } port)
            {
                return null;
            }

            await using var connection = new NpgsqlConnection(ConnectionTo(port) + ";Pooling=false");
            await connection.OpenAsync();
            return ConnectionTo(port);
        }
        catch (Exception failure) when (failure is NpgsqlException or IOException)
        {
            return null;
        }
    }

    private async Task<int?> LastPortAsync() =>
        File.Exists(PathOf("cluster/postmaster.pid")) && await File.ReadAllLinesAsync(PathOf("cluster/postmaster.pid"))
            is [_, _, _, var line, ..]
        && int.TryParse(line, out int port) ? port : null;

    private string ConnectionTo(int port) =>
        $"Host=127.0.0.1;Port={port};Database=postgres;Username={User};Password={File.ReadAllText(PathOf("password"))};SSL Mode=Disable";

    private string PathOf(string entry) => Path.Combine(_folder, entry);
}

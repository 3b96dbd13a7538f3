using Dispatch.App.Postgres;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Dispatch.SystemTests;
using Npgsql;

[assembly: AssemblyFixture(typeof(Servers))]

namespace Dispatch.SystemTests;

/// <summary>One private PostgreSQL for all tests, in which each gets a database of its own.</summary>
public sealed class Servers : IAsyncLifetime
{
    private readonly ScratchFolder _folder = new();
    private PrivatePostgres _postgres;

    internal DataFolder Data => new(_folder.Path);

    public async ValueTask InitializeAsync()
    {
        // Each dispatch process that a test starts inherits these, and so runs as the tests themselves do.
        Environment.SetEnvironmentVariable("DOTNET_EnableWriteXorExecute", "0");
        Environment.SetEnvironmentVariable("DOTNET_ThreadPool_UnfairSemaphoreSpinLimit", "0");
        _postgres = await PrivatePostgres.StartAsync(Data, CancellationToken.None);

        // Only a loss of power could show the difference.
        await using var server = NpgsqlDataSource.Create(_postgres.ConnectionString);
        await server.ScalarAsync("alter system set fsync = off", [], CancellationToken.None);
        await server.ScalarAsync("select pg_reload_conf()", [], CancellationToken.None);
    }

    /// <returns>Its connection string.</returns>
    public async Task<string> NewDatabaseAsync()
    {
        string name = $"test_{Guid.NewGuid():N}";
        await using var server = NpgsqlDataSource.Create(_postgres.ConnectionString);
        await server.ScalarAsync($"create database {name}", [], CancellationToken.None);
        return new NpgsqlConnectionStringBuilder(_postgres.ConnectionString) { Database = name, MaxPoolSize = 30 }.ConnectionString;
    }

    public async ValueTask DisposeAsync()
    {
        await _postgres.DisposeAsync();
        _folder.Dispose();
    }
}

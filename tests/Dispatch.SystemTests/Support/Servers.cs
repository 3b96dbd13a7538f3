using Dispatch.Platform;
using Dispatch.SystemTests;
using Npgsql;

[assembly: AssemblyFixture(typeof(Servers))]

namespace Dispatch.SystemTests;

/// <summary>One private PostgreSQL for all tests, in which each gets a database of its own.</summary>
public sealed class Servers : IAsyncLifetime
{
    private readonly ScratchFolder folder = new();
    private PrivatePostgres postgres;

    public DataFolder Data => new(folder.Path);

    public async ValueTask InitializeAsync() => postgres = await PrivatePostgres.StartAsync(Data, CancellationToken.None);

    /// <returns>Its connection string.</returns>
    public async Task<string> NewDatabaseAsync()
    {
        string name = $"test_{Guid.NewGuid():N}";
        await using var server = NpgsqlDataSource.Create(postgres.ConnectionString);
        await server.ScalarAsync($"create database {name}", [], CancellationToken.None);
        return new NpgsqlConnectionStringBuilder(postgres.ConnectionString) { Database = name, MaxPoolSize = 30 }.ConnectionString;
    }

    public async ValueTask DisposeAsync()
    {
        await postgres.DisposeAsync();
        folder.Dispose();
    }
}

using System.Security.Authentication;
using Dispatch.Domain.Input;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Time;
using NodaTime;
using Npgsql;

namespace Dispatch.Platform.Storage;

/// <summary>The database of an installation.</summary>
internal sealed class Store : IAsyncDisposable
{
    private readonly NpgsqlDataSource _pool;

    private Store(string connectionString, IStoreServer? server)
    {
        Server = server;
        Connection = DataSources.SettingsOf(connectionString);
        _pool = NpgsqlDataSource.Create(Connection);
        Database = _pool.Writable();
    }

    public NpgsqlDataSource Database { get; }

    /// <summary>Null if the operator runs the server.</summary>
    internal IStoreServer? Server { get; }

    /// <summary>With its password, for PostgreSQL's own tools.</summary>
    internal NpgsqlConnectionStringBuilder Connection { get; }

    public static Task<Store> OpenAsync(string connectionString, CancellationToken cancellation) =>
        OpenAsync(connectionString, server: null, cancellation);

    /// <param name="server">A server that was started for this store, and is let go with it.</param>
    public static async Task<Store> OpenAsync(string connectionString, IStoreServer? server, CancellationToken cancellation)
    {
        Store? store = null;
        try
        {
            store = new Store(connectionString, server);
            await Resilience.StartUp.ExecuteAsync(async token => await StoreMark.RequireReadableAsync(store.Database, token), cancellation);
            return store;
        }
        catch (ArgumentException)
        {
            // The cause would quote the text, which holds a password.
            throw new BadInputException(DataSources.Setting, "must look like 'Host=db;Database=dispatch;Username=…;Password=…'.");
        }
        catch (Exception failure) when (store is not null)
        {
            await store.DisposeAsync();
            if (failure.CauseOfType<AuthenticationException>() is { } refused)
            {
                throw new BadInputException(DataSources.Setting, "no TLS with the server. Its certificate must be for the name in 'Host', "
                    + $"and from an issuer in 'Root Certificate'. {refused.Message}");
            }

            throw;
        }
    }

    /// <summary>Marks a new store as real or rehearsal, and gives the clock that its services must run on.</summary>
    /// <param name="rehearsalStart">Where a rehearsal's clock starts, unless the store already holds a later event.</param>
    public async Task<IClock> PrepareAsync(Instant? rehearsalStart, CancellationToken cancellation)
    {
        await StoreMark.CreateAsync(Database, rehearsal: rehearsalStart is not null, cancellation);
        if (rehearsalStart is not null && await StoreMark.IsRehearsalAsync(Database, cancellation) is false)
        {
            throw new BadInputException("--clock", "this store is a real one, and runs on the real clock. Rehearse with another --data.");
        }

        return await ClockAsync(rehearsalStart, cancellation);
    }

    /// <summary>The store's present, without changing the store.</summary>
    public async Task<IClock> ClockAsync(Instant? rehearsalStart, CancellationToken cancellation)
    {
        if (await StoreMark.IsRehearsalAsync(Database, cancellation) is not true)
        {
            return SystemClock.Instance;
        }

        // A rehearsal goes on from where it stopped. The real date would end its days early and give their secrets away.
        var last = await new JournalReader(Database).LastMomentAsync(cancellation);
        return new RehearsalClock(new[] { rehearsalStart, last }.Max() ?? SystemClock.Instance.GetCurrentInstant());
    }

    /// <summary>Clears the way for a new rehearsal by renaming the schemas of an earlier one.</summary>
    /// <returns>The suffix that they were given; null if the store was new.</returns>
    public Task<string?> SetRehearsalAsideAsync(CancellationToken cancellation) => StoreMark.SetAsideAsync(Database, cancellation);

    public async ValueTask DisposeAsync()
    {
        await _pool.DisposeAsync();
        if (Server is not null)
        {
            await Server.DisposeAsync();
        }
    }
}

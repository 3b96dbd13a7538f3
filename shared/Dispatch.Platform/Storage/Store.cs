using Dispatch.Domain;
using NodaTime;
using Npgsql;

namespace Dispatch.Platform;

/// <summary>The database of an installation.</summary>
internal sealed class Store : IAsyncDisposable
{
    private readonly IAsyncDisposable? _server;

    private Store(string connectionString, IAsyncDisposable? server)
    {
        _server = server;
        var settings = new NpgsqlConnectionStringBuilder(connectionString) { ApplicationName = $"dispatch {Guid.NewGuid():N}" };
        if (!settings.ShouldSerialize(nameof(settings.Timeout)))
        {
            // A caller should hear soon that the database is out of reach.
            settings.Timeout = 10;
        }

        Database = NpgsqlDataSource.Create(settings);
        Connection = settings;
    }

    public NpgsqlDataSource Database { get; }

    /// <summary>With its password, for PostgreSQL's own tools.</summary>
    internal NpgsqlConnectionStringBuilder Connection { get; }

    public static Task<Store> OpenAsync(string connectionString, CancellationToken cancellation) =>
        OpenAsync(connectionString, server: null, cancellation);

    /// <param name="server">A server that was started for this store, and is let go with it.</param>
    public static async Task<Store> OpenAsync(string connectionString, IAsyncDisposable? server, CancellationToken cancellation)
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
            throw new BadInputException("ConnectionStrings__Postgres", "must look like 'Host=db;Database=dispatch;Username=…;Password=…'.");
        }
        catch when (store is not null)
        {
            await store.DisposeAsync();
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
        await Database.DisposeAsync();
        if (_server is not null)
        {
            await _server.DisposeAsync();
        }
    }
}

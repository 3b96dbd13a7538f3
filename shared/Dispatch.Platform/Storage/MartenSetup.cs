using System.Text.Json;
using Dispatch.Domain.Stored;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Events;
using JasperFx.Events;
using Marten;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using NodaTime;
using Npgsql;
using Weasel.Core;

namespace Dispatch.Platform.Storage;

/// <summary>One Marten store for each service, in a schema of its own.</summary>
internal static class MartenSetup
{
    /// <summary>A store of chained events with its relay, to be written through <see cref="Journal{TState}"/>.</summary>
    public static void AddJournal<TStore, TState>(this IServiceCollection services, JournalSchema schema, Action<StoreOptions> projections)
        where TStore : class, IDocumentStore
        where TState : class
    {
        services.AddMartenStore<TStore>(provider =>
        {
            var options = Options(provider, schema.Service, schema.Configure);
            options.Events.StreamIdentity = StreamIdentity.AsString;
            options.Events.MetadataConfig.HeadersEnabled = true;
            options.Events.IgnoreIndex(JournalDays.IndexName);
            schema.MapNames(options);
            projections(options);
            return options;
        });
        string ownTables = Outbox.Definition(schema.Service) + JournalDays.IndexDefinition(schema.Service);
        services.AddSingleton(provider => new ServiceStore(provider.GetRequiredService<TStore>(), ownTables));
        services.AddKeyedSingleton(schema.Service, (provider, _) => ActivatorUtilities.CreateInstance<Relay>(
            provider, provider.GetRequiredService<TStore>(), schema,
            new Outbox(provider.GetRequiredService<NpgsqlDataSource>(), schema.Service)));
        services.AddSingleton<IHostedService>(provider => provider.GetRequiredKeyedService<Relay>(schema.Service));
        services.AddSingleton(provider => new Journal<TState>(
            provider.GetRequiredService<TStore>(), schema, provider.GetRequiredService<IClock>(),
            provider.GetRequiredKeyedService<Relay>(schema.Service)));
    }

    /// <summary>A second kind of stream in a journal's store, whose events send no message. Its projections map their names.</summary>
    public static void AddSideJournal<TStore, TState>(this IServiceCollection services, JournalSchema schema)
        where TStore : class, IDocumentStore
        where TState : class => services.AddSingleton(provider =>
        {
            var store = provider.GetRequiredService<TStore>();
            var outbox = new Outbox(provider.GetRequiredService<NpgsqlDataSource>(), schema.Service);
            var idleRelay = ActivatorUtilities.CreateInstance<Relay>(provider, store, schema, outbox);
            return new Journal<TState>(store, schema, provider.GetRequiredService<IClock>(), idleRelay);
        });

    /// <summary>A store of working documents, for a service that keeps no history.</summary>
    public static void AddDocuments<TStore>(this IServiceCollection services, string service, Action<StoreOptions> documents)
        where TStore : class, IDocumentStore
    {
        services.AddMartenStore<TStore>(provider =>
        {
            var options = Options(provider, service, StoredJson.Configure);
            documents(options);
            return options;
        });
        services.AddSingleton(provider => new ServiceStore(provider.GetRequiredService<TStore>()));
    }

    /// <summary>Creates or updates every table before any service starts. Copies that start together take turns.</summary>
    internal static async Task MigrateAsync(IServiceProvider provider, CancellationToken cancellation)
    {
        var database = provider.GetRequiredService<NpgsqlDataSource>();
        await using var connection = await database.OpenConnectionAsync(cancellation);
        await using var turn = await connection.BeginTransactionAsync(cancellation);
        await using var wait =
            new NpgsqlCommand("select pg_advisory_xact_lock(hashtext('dispatch.migration'))", connection) { CommandTimeout = 0 };
        await wait.ExecuteNonQueryAsync(cancellation);
        foreach (var (store, ownTables) in provider.GetServices<ServiceStore>())
        {
            await CreateOrUpdateAsync(store, database, cancellation);
            await (ownTables is null ? Task.CompletedTask : database.ScalarAsync(ownTables, [], cancellation));
        }
    }

    internal static IEnumerable<IDocumentStore> StoresOf(IServiceProvider provider) =>
        provider.GetServices<ServiceStore>().Select(service => service.Store);

    // Comparing each table with the catalogue takes longer than making it, and an empty schema has nothing to compare.
    private static async Task CreateOrUpdateAsync(IDocumentStore store, NpgsqlDataSource database, CancellationToken cancellation)
    {
        const string HasTables = "select exists (select from pg_class where relnamespace = to_regnamespace($1))";
        if (await database.ScalarAsync(HasTables, [store.Options.DatabaseSchemaName], cancellation) is true)
        {
            await store.Storage.ApplyAllConfiguredChangesToDatabaseAsync(JasperFx.AutoCreate.CreateOrUpdate);
            return;
        }

        await database.ScalarAsync(store.Storage.ToDatabaseScript(), [], cancellation);
    }

    private static StoreOptions Options(IServiceProvider provider, string service, Func<JsonSerializerOptions, JsonSerializerOptions> spell)
    {
        var options = new StoreOptions
        {
            DatabaseSchemaName = service,
            DisableNpgsqlLogging = true,
            AutoCreateSchemaObjects = JasperFx.AutoCreate.None
        };
        options.Connection(provider.GetRequiredService<NpgsqlDataSource>());
        options.UseSystemTextJsonForSerialization(casing: Casing.CamelCase, configure: json => spell(json));
        return options;
    }

    private sealed record ServiceStore(IDocumentStore Store, string? OwnTables = null);
}

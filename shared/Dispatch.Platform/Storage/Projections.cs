using Dispatch.Domain.Input;
using Dispatch.Platform.Hosting;
using JasperFx.Events.Projections;
using Marten;
using Npgsql;

namespace Dispatch.Platform.Storage;

/// <summary>Throws the projections away and folds them again from the events.</summary>
internal static class Projections
{
    // Exists from the start of a rebuild until one has finished.
    private const string Flag = "shared.rebuilding";

    /// <summary>A decision taken on a half-built projection would be recorded for good.</summary>
    public static async Task RequireWholeAsync(NpgsqlDataSource database, CancellationToken cancellation)
    {
        if (await database.ScalarAsync($"select to_regclass('{Flag}') is not null", [], cancellation) is true)
        {
            throw new BadInputException("--data", "a rebuild of this store has not finished. Wait, or run 'dispatch rebuild' again.");
        }
    }

    public static async Task RebuildAsync(
        HostSettings settings, IReadOnlyList<IDispatchService> services, Action<string> done, CancellationToken cancellation)
    {
        if (await StoreMark.IsInUseAsync(settings.Store.Database, cancellation))
        {
            throw new BadInputException("--data", "another 'dispatch' is using this store. Stop the services first.");
        }

        // Straight after the check: the next two steps take seconds, in which a service could start.
        await settings.Store.Database.ScalarAsync($"create table if not exists {Flag} ()", [], cancellation);
        await using var idle = ServiceHost.Build(settings, services);
        await MartenSetup.MigrateAsync(idle.Services, cancellation);
        var stores = MartenSetup.StoresOf(idle.Services).Cast<DocumentStore>();
        foreach (var store in stores.Where(store => store.Options.Projections.All.Count > 0))
        {
            // No daemon follows these streams, and a new one would stop at the first gap that a failed commit left in the sequence.
            await store.Advanced.AdvanceHighWaterMarkToLatestAsync(cancellation);
            foreach (var projection in store.Options.Projections.All.Where(each => each.Lifecycle == ProjectionLifecycle.Inline))
            {
                using var daemon = await store.BuildProjectionDaemonAsync();
                await daemon.RebuildProjectionAsync(projection.Name, TimeSpan.FromDays(1), cancellation);
                done($"{store.Options.DatabaseSchemaName}: {projection.Name}");
            }
        }

        await settings.Store.Database.ScalarAsync($"drop table if exists {Flag}", [], cancellation);
    }
}

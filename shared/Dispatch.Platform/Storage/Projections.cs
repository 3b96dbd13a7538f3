using Dispatch.Domain;
using JasperFx.Events.Projections;
using Marten;

namespace Dispatch.Platform;

/// <summary>Throws the projections away and folds them again from the events.</summary>
public static class Projections
{
    public static async Task RebuildAsync(
        HostSettings settings, IReadOnlyList<IDispatchService> services, Action<string> done, CancellationToken cancellation)
    {
        // A decision taken on a half-built projection would be recorded for good.
        if (await StoreMark.IsInUseAsync(settings.Store.Database, cancellation))
        {
            throw new BadInputException("--data", "another 'dispatch' is using this store. Stop the services first.");
        }

        await using var idle = ServiceHost.Build(settings, services);
        await MartenSetup.MigrateAsync(idle.Services, cancellation);
        foreach (var store in MartenSetup.StoresOf(idle.Services).Cast<DocumentStore>())
        {
            foreach (var projection in store.Options.Projections.All.Where(each => each.Lifecycle == ProjectionLifecycle.Inline))
            {
                using var daemon = await store.BuildProjectionDaemonAsync();
                await daemon.RebuildProjectionAsync(projection.Name, TimeSpan.FromDays(1), cancellation);
                done($"{store.Options.DatabaseSchemaName}: {projection.Name}");
            }
        }
    }
}

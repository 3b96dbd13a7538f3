using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;

namespace Dispatch.SystemTests;

[CollectionDefinition(nameof(ComposedProcesses))]
public sealed class WithComposedProcesses : ICollectionFixture<ComposedProcesses>;

/// <summary>The Compose deployment as the tests run it: with short searches, and a collector for its telemetry.</summary>
public sealed class ComposedProcesses : ComposeDeployment, IBreakable, IAsyncLifetime
{
    internal MockCollector Collector { get; } = new();

    DataFolder IBreakable.Data => Data;

    public async ValueTask InitializeAsync()
    {
        string instances = FaultSettings.IsLong ? "2" : "1";
        await StartAsync(new Dictionary<string, string>
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = await Collector.StartAsync(),
            ["PLANNING_SECONDS"] = "0.1",
            ["INTAKE_COPIES"] = instances,
            ["RISK_COPIES"] = instances,
        });
    }

    Task<Store> IBreakable.OpenStoreAsync() => OpenStoreAsync();

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await Collector.DisposeAsync();
    }
}

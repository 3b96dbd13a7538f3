using Dispatch.Contracts;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Hosting;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Optimization;

/// <summary>Owns the search. It stores nothing of its own, so any number of copies share one queue.</summary>
internal sealed class OptimizationService : IDispatchService
{
    public string Name => ServiceNames.Optimization;

    public void AddServices(IServiceCollection services)
    {
    }

    public void AddConsumers(IBusRegistrationConfigurator bus)
    {
        // At least two at once, so that one vault's long search holds up no other's.
        bus.Consume<ThreatAssessed, ProposePlans>(Name, atOnce: Math.Max(2, Environment.ProcessorCount));
        bus.Consume<RepairRequested, RepairDay>(Name);

        // One at a time, so that no number of readers takes more than one core.
        bus.Consume<TradeOffsRequested, StudyTradeOffs>(Name, atOnce: 1);
        bus.Consume<TrialRequested, PlanTrial>(Name, atOnce: 1);
    }
}

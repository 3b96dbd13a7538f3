using Dispatch.Contracts;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Marten;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Risk;

/// <summary>Owns the game: orders rounds of plans while time remains, and settles the lottery.</summary>
internal sealed class RiskService : IDispatchService
{
    public string Name => ServiceNames.Risk;

    public void AddServices(IServiceCollection services)
    {
        services.AddDocuments<IRiskStore>(Name, store => store.Schema.For<GameInPlay>().UseOptimisticConcurrency(true));
        services.AddSingleton<GameRunner>();
    }

    public void AddConsumers(IBusRegistrationConfigurator bus)
    {
        bus.Consume<PlanningRequested, OpenGame>(Name);
        bus.Consume<PlansProposed, AdvanceGame>(Name);
    }
}

/// <summary>Public because Marten makes a class for it at run time.</summary>
public interface IRiskStore : IDocumentStore;

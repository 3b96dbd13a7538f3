using Dispatch.Contracts;
using Dispatch.Platform;
using Marten;
using MassTransit;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Intake;

/// <summary>Owns networks, demands and the cut-off.</summary>
internal sealed class IntakeService : IDispatchService
{
    public string Name => ServiceNames.Intake;

    public void AddServices(IServiceCollection services)
    {
        services.AddJournal<IIntakeStore, Calendar>(IntakeEvents.Schema, IntakeProjections.AddTo);
        services.AddSingleton<PostDemand.Desk>();
        services.AddSingleton<CurrentNetwork>();
        services.AddHostedService<CutOffs>();
    }

    public void AddConsumers(IBusRegistrationConfigurator bus)
    {
        bus.Consume<DayReopened, ReopenDay>(Name);
        bus.Consume<DayCancelled, DropDay>(Name);
        bus.Consume<DemandsLeftOver, ReceiveLeftovers>(Name);
    }

    public void MapRoutes(IEndpointRouteBuilder routes)
    {
        IntakeRoutes.Map(routes);
        ImportRoutes.Map(routes);
        UnpostedRoutes.Map(routes);
        ViewRoutes.Map(routes);
    }
}

/// <summary>Public because Marten makes a class for it at run time.</summary>
public interface IIntakeStore : IDocumentStore;

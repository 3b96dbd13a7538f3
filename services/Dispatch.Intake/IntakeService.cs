using Dispatch.Contracts;
using Dispatch.Intake.Approvals;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Demands;
using Dispatch.Intake.Fleet;
using Dispatch.Intake.Machines;
using Dispatch.Intake.Maps;
using Dispatch.Intake.Networks;
using Dispatch.Intake.People;
using Dispatch.Intake.Uploads;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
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
        services.AddSingleton<PostDemand.Batches>();
        services.AddSingleton<RosterEditor>().AddSingleton<Newcomers>();
        services.AddSingleton<CurrentNetwork>();
        services.AddSingleton<NetworkEditor>();
        services.AddSingleton<NetworkMapper>();
        services.AddSingleton<MapReader>();
        services.AddHostedService<MapMeasurer>();
        services.AddSingleton<DemandSheetLoader>();
        services.AddHostedService<CutOffs>();
        services.AddSideJournal<IIntakeStore, MachineBook>(MachineEvents.Schema);
        services.AddSingleton<MachineRecorder>().AddSingleton<Proposer>().AddHostedService<ProposalTimer>();
    }

    public void AddConsumers(IBusRegistrationConfigurator bus)
    {
        bus.Consume<DayReopened, OpenRejectedDay>(Name);
        bus.Consume<ReopeningGranted, TakeBackClose>(Name);
        bus.Consume<DayCancelled, DropDay>(Name);
        bus.Consume<DemandsLeftOver, ReceiveLeftovers>(Name);
        bus.Consume<VisitConfirmed, ReceiveVisit>(Name);
    }

    public void MapRoutes(IEndpointRouteBuilder routes)
    {
        NetworkRoutes.Map(routes);
        PartRoutes.Map(routes);
        StreetMapRoutes.Map(routes);
        PeopleRoutes.Map(routes);
        ApprovalRoutes.Map(routes);
        DemandRoutes.Map(routes);
        StandingDemandRoutes.Map(routes);
        DayFleetRoutes.Map(routes);
        UploadRoutes.Map(routes);
        MachineRoutes.Map(routes);
        ClosingRoutes.Map(routes);
    }
}

/// <summary>Public because Marten makes a class for it at run time.</summary>
public interface IIntakeStore : IDocumentStore;

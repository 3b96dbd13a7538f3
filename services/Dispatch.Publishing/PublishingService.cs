using Dispatch.Contracts;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Audit;
using Dispatch.Publishing.Behaviours;
using Dispatch.Publishing.Closures;
using Dispatch.Publishing.Custody;
using Dispatch.Publishing.Notices;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Planning;
using Dispatch.Publishing.Planning.State;
using Dispatch.Publishing.Reports;
using Dispatch.Publishing.Reports.Driven;
using Dispatch.Publishing.Reports.Robbers;
using Marten;
using MassTransit;
using MediatR;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Publishing;

/// <summary>Owns each vault's history: plans its days in order, draws, checks and publishes.</summary>
internal sealed class PublishingService : IDispatchService
{
    public string Name => ServiceNames.Publishing;

    public void AddServices(IServiceCollection services)
    {
        services.AddMemoryCache();

        // In this order, so that an answer which is withheld is not recorded as read.
        services.AddTransient(typeof(IPipelineBehavior<,>), typeof(ReadingRecorder<,>));
        services.AddTransient(typeof(IPipelineBehavior<,>), typeof(Withholding<,>));

        services.AddJournal<IPublishingStore, VaultBook>(PublishingEvents.Schema, PublishingProjections.AddTo);
        services.AddSingleton(provider => new DayPaths(provider.GetRequiredService<BlobStore>()));
        services.AddSingleton<AgendaRunner>().AddSingleton<PlanDrawer>();
        services.AddSingleton<CrewLookup>().AddSingleton<ICrews>(provider => provider.GetRequiredService<CrewLookup>());
        services.AddSingleton<DayReader>().AddSingleton<DrawnDays>().AddSingleton<TradeOffCache>().AddSingleton<WorkerRequests>();
        services.AddSingleton<RobberReports>();
        services.AddSingleton<DayReports>().AddHostedService<DayReportRefresher>();
        services.AddHostedService<Deadlines>().AddHostedService<BlobSweep>();
        services.AddSingleton<OperationsRecorder>().AddSingleton<Replanner>().AddSingleton<ChangeVerdicts>().AddSingleton<VaultClosures>();
        services.AddSingleton<CustodyRecorder>();
        services.AddHostedService<OperationsDeadlines>();
        services.AddSingleton<StreamTail>().AddSingleton<NoticeStream>().AddSingleton<AllowedAddresses>().AddHostedService<WebhookSender>();
        services.AddSingleton<CommitAnnouncer>().AddHostedService(provider => provider.GetRequiredService<CommitAnnouncer>());
        services.AddHostedService(provider => provider.GetRequiredService<StreamTail>());
        services.ConfigureMarten<IPublishingStore>((provider, store) => provider.GetRequiredService<CommitAnnouncer>().ListenTo(store));
    }

    public void AddConsumers(IBusRegistrationConfigurator bus)
    {
        bus.Consume<DemandsClosed, ReceiveDay>(Name);
        bus.Consume<LotteryProposed, KeepLatestRound>(Name);
        bus.Consume<LotterySettled, DrawPlan>(Name);
    }

    public void MapRoutes(IEndpointRouteBuilder routes)
    {
        PublishingRoutes.Map(routes);
        ExposureRoutes.Map(routes);
        ReportRoutes.Map(routes);
        AuditRoutes.Map(routes);
    }
}

/// <summary>Public because Marten makes a class for it at run time.</summary>
public interface IPublishingStore : IDocumentStore;

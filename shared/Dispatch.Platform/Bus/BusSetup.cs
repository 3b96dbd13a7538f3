using Dispatch.Domain;
using Dispatch.Platform.Hosting;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Platform.Bus;

/// <summary>MassTransit over RabbitMQ when one is named, and in this process otherwise, with the same consumers.</summary>
internal static class BusSetup
{
    public static void AddBus(this IServiceCollection services, Uri? rabbitMq, IReadOnlyList<IDispatchService> hosted)
    {
        services.AddSingleton<MessageSender>().AddSingleton<ParkedMessages>().AddSingleton<VaultTurns>();
        services.Configure<MassTransitHostOptions>(options =>
        {
            options.WaitUntilStarted = true;
            options.StartTimeout = TimeSpan.FromMinutes(1);
            options.ConsumerStopTimeout = TimeSpan.FromSeconds(1);
        });
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            foreach (var service in hosted)
            {
                service.AddConsumers(bus);
            }

            bus.AddConfigureEndpointsCallback((context, _, endpoint) =>
            {
                (endpoint as IRabbitMqReceiveEndpointConfigurator)?.SetQuorumQueue();
                endpoint.PublishFaults = false;
                endpoint.UseConsumeFilter(typeof(ReceiptFilter<>), context);
            });

            if (rabbitMq is null)
            {
                bus.UsingInMemory(Finish);
                return;
            }

            bus.UsingRabbitMq((context, broker) =>
            {
                broker.Host(BrokerConnection.SettingsOf(rabbitMq));
                broker.Publish<Contracts.IHandedOver>(topology => topology.Exclude = true);
                foreach (var (message, queue) in Queues.All)
                {
                    string exchange = $"{message.Namespace}:{message.Name}";
                    broker.Publish(message, topology => topology.BindQueue(exchange, queue, declared => declared.SetQuorumQueue()));
                }

                Finish(context, broker);
            });
        });
    }

    private static void Finish<TEndpoint>(IBusRegistrationContext context, IBusFactoryConfigurator<TEndpoint> bus)
        where TEndpoint : IReceiveEndpointConfigurator
    {
        bus.ConfigureJsonSerializerOptions(options =>
        {
            foreach (var converter in DomainJson.Options.Converters.Where(known => options.Converters.All(have => have != known)).ToList())
            {
                options.Converters.Add(converter);
            }

            return options;
        });
        bus.ConfigureSend(pipe => pipe.UseSendExecute(MessageFormat.Stamp));
        bus.ConfigurePublish(pipe => pipe.UseExecute(MessageFormat.Stamp));
        bus.ConfigureEndpoints(context);
    }
}

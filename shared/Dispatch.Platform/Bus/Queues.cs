using Dispatch.Contracts;
using Dispatch.Platform.Hosting;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Platform.Bus;

/// <summary>
/// Which service hears which message. Senders declare these queues too, because a message with no bound queue vanishes, and its
/// consumer may never have started.
/// </summary>
internal static class Queues
{
    private static readonly (Type Message, string Service)[] Subscriptions =
    [
        (typeof(DemandsClosed), ServiceNames.Publishing),
        (typeof(PlanningRequested), ServiceNames.Risk),
        (typeof(ThreatAssessed), ServiceNames.Optimization),
        (typeof(PlansProposed), ServiceNames.Risk),
        (typeof(LotteryProposed), ServiceNames.Publishing),
        (typeof(LotterySettled), ServiceNames.Publishing),
        (typeof(DayReopened), ServiceNames.Intake),
        (typeof(ReopeningGranted), ServiceNames.Intake),
        (typeof(DayCancelled), ServiceNames.Intake),
        (typeof(DemandsLeftOver), ServiceNames.Intake),
        (typeof(VisitConfirmed), ServiceNames.Intake),
        (typeof(TrialRequested), ServiceNames.Optimization),
        (typeof(RepairRequested), ServiceNames.Optimization),
        (typeof(TradeOffsRequested), ServiceNames.Optimization),
    ];

    internal static IEnumerable<(Type Message, string Queue)> All =>
        Subscriptions.Select(row => (row.Message, NameOf(row.Service, row.Message)));

    /// <param name="atOnce">How many messages one copy of the service takes. The rest stay in the queue for other copies.</param>
    public static void Consume<TMessage, TConsumer>(this IBusRegistrationConfigurator bus, string service, int atOnce = 32)
        where TMessage : class
        where TConsumer : class, IConsumer<TMessage>
    {
        if (!Subscriptions.Contains((typeof(TMessage), service)))
        {
            throw new InvalidOperationException(
                $"List {typeof(TMessage).Name} for {service} in {nameof(Queues)}, so that senders declare it.");
        }

        bus.AddScoped<TConsumer>();
        bus.AddConsumer<ParkingConsumer<TMessage, TConsumer>>().Endpoint(endpoint =>
        {
            endpoint.Name = NameOf(service, typeof(TMessage));
            endpoint.PrefetchCount = atOnce;
            endpoint.ConcurrentMessageLimit = atOnce;
        });
    }

    internal static (string Service, string Queue) Of(Type message) =>
        Subscriptions.Where(row => row.Message == message).Select(row => (row.Service, NameOf(row.Service, message))).Single();

    internal static Type? MessageOf(string queue) => All.FirstOrDefault(row => row.Queue == queue).Message;

    private static string NameOf(string service, Type message) =>
        $"dispatch-{service}-{KebabCaseEndpointNameFormatter.Instance.SanitizeName(message.Name)}";
}

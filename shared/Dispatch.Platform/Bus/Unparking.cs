using System.Text.Json;
using Dispatch.Domain;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Dispatch.Platform;

/// <summary>Puts released messages back on the queues of the services in this process.</summary>
internal sealed class Unparking(
    ParkedMessages parked, IBus bus, HostSettings settings, IEnumerable<IDispatchService> hosted, ILogger<Unparking> logger)
    : Chore(TimeSpan.FromSeconds(2), logger)
{
    protected override Task RunAsync(CancellationToken cancellation) =>
        parked.SendReleasedAsync([.. hosted.Select(service => service.Name)], async (id, queue, body) =>
        {
            var type = Queues.All.First(known => known.Queue == queue).Message;

            // On RabbitMQ a queue has an exchange of its name. Naming the queue would declare it again, as a classic one.
            var endpoint = await bus.GetSendEndpoint(new Uri(settings.RabbitMq is null ? $"queue:{queue}" : $"exchange:{queue}"));
            await endpoint.Send(
                JsonSerializer.Deserialize(body, type, DomainJson.Options)!, type, Pipe.Execute<SendContext>(sent => sent.MessageId = id),
                cancellation);
        }, cancellation);
}

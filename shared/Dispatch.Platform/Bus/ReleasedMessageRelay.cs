using System.Text.Json;
using System.Text.Json.Serialization;
using Dispatch.Domain;
using Dispatch.Platform.Hosting;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Dispatch.Platform.Bus;

/// <summary>Puts released messages back on the queues of the services in this process.</summary>
internal sealed class ReleasedMessageRelay(
    ParkedMessages parked, IBus bus, MessageSender sender, HostSettings settings, IEnumerable<IDispatchService> hosted,
    ILogger<ReleasedMessageRelay> logger) : PeriodicTask(TimeSpan.FromSeconds(2), logger)
{
    // MassTransit writes decimals as text.
    private static readonly JsonSerializerOptions Json =
        new(DomainJson.Options) { NumberHandling = JsonNumberHandling.AllowReadingFromString };

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        foreach (var (raw, parkedAt) in await parked.ReleasedAsync([.. hosted.Select(service => service.Name)], cancellation))
        {
            Start($"{raw.Id} {raw.Queue}", async stopping =>
            {
                await SendAsync(raw, stopping);
                await parked.ForgetAsync(raw, parkedAt, stopping);
            });
        }
    }

    private async Task SendAsync(RawMessage raw, CancellationToken cancellation)
    {
        object message = JsonSerializer.Deserialize(raw.Body, Queues.MessageOf(raw.Queue)!, Json)!;
        if (settings.RabbitMq is null)
        {
            await sender.DeliverAsync(message, raw.Id, cancellation);
            return;
        }

        // A consumer may not publish its own messages, but may write to the exchange that has its queue's name.
        var endpoint = await bus.GetSendEndpoint(new Uri($"exchange:{raw.Queue}"));
        await endpoint.Send(message, message.GetType(), Pipe.Execute<SendContext>(sent => sent.MessageId = raw.Id), cancellation);
    }
}

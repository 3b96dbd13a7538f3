using System.Text.Json;
using System.Text.Json.Serialization;
using Dispatch.Domain;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Dispatch.Platform;

/// <summary>Puts released messages back on the queues of the services in this process.</summary>
internal sealed class Unparking(
    ParkedMessages parked, IBus bus, Courier courier, HostSettings settings, IEnumerable<IDispatchService> hosted,
    ILogger<Unparking> logger) : PeriodicTask(TimeSpan.FromSeconds(2), logger)
{
    // MassTransit writes decimals as text.
    private static readonly JsonSerializerOptions Json =
        new(DomainJson.Options) { NumberHandling = JsonNumberHandling.AllowReadingFromString };

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        foreach (var (letter, parkedAt) in await parked.ReleasedAsync([.. hosted.Select(service => service.Name)], cancellation))
        {
            Start($"{letter.Id} {letter.Queue}", async stopping =>
            {
                await SendAsync(letter, stopping);
                await parked.ForgetAsync(letter, parkedAt, stopping);
            });
        }
    }

    private async Task SendAsync(Letter letter, CancellationToken cancellation)
    {
        object message = JsonSerializer.Deserialize(letter.Body, Queues.MessageOf(letter.Queue)!, Json)!;
        if (settings.RabbitMq is null)
        {
            await courier.DeliverAsync(message, letter.Id, cancellation);
            return;
        }

        // A consumer may not publish its own messages, but may write to the exchange that has its queue's name.
        var endpoint = await bus.GetSendEndpoint(new Uri($"exchange:{letter.Queue}"));
        await endpoint.Send(message, message.GetType(), Pipe.Execute<SendContext>(sent => sent.MessageId = letter.Id), cancellation);
    }
}

using Dispatch.Contracts;
using MassTransit;

namespace Dispatch.Platform;

/// <summary>Takes the message of a committed event to the bus. The event's id is the message's, on every repeat.</summary>
public sealed class Courier(IBus bus, HostSettings settings)
{
    private static readonly TimeSpan CallerPatience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan RelayPatience = TimeSpan.FromSeconds(30);

    /// <summary>
    /// Returns once the message cannot be lost. RabbitMQ confirms that it has it on disk. The in-process bus forgets its queues in a
    /// crash, so there only the consumer's receipt will do.
    /// </summary>
    internal async Task DeliverAsync(object message, Guid id, CancellationToken cancellation)
    {
        if (settings.RabbitMq is null && message is IHandedOver)
        {
            await RequestReceiptAsync((dynamic)message, id, RelayPatience, cancellation);
            return;
        }

        await bus.Publish(message, message.GetType(), Pipe.Execute<PublishContext>(sent => sent.MessageId = id), cancellation);
    }

    /// <summary>Gets ahead of the relay for a caller who is waiting. A failure costs nothing, because the relay delivers anyway.</summary>
    internal async Task TryHandOverAsync(object message, Guid id, CancellationToken cancellation)
    {
        try
        {
            if (message is IHandedOver)
            {
                await RequestReceiptAsync((dynamic)message, id, CallerPatience, cancellation);
            }
        }
        catch (Exception failure) when (failure is MassTransitException or OperationCanceledException or TimeoutException)
        {
        }
    }

    private async Task RequestReceiptAsync<T>(T message, Guid id, TimeSpan patience, CancellationToken cancellation)
        where T : class
    {
        using var request = bus.CreateRequestClient<T>(patience).Create(message, cancellation);
        request.UseExecute(sent => sent.MessageId = id);
        await request.GetResponse<Receipt>().WaitAsync(patience, cancellation);
    }
}

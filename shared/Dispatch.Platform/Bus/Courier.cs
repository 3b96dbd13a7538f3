using Dispatch.Contracts;
using MassTransit;

namespace Dispatch.Platform;

/// <summary>Takes the message of a committed event to the bus. The event's id is the message's, on every repeat.</summary>
internal sealed class Courier(IBus bus, HostSettings settings)
{
    public static readonly TimeSpan CallerPatience = TimeSpan.FromSeconds(3);

    // Within a process nothing goes astray, and repeats for a slow vault would only take its consumer's places.
    private static readonly TimeSpan InProcessPatience = TimeSpan.FromHours(1);

    /// <summary>
    /// Returns once the message cannot be lost: its consumer has committed, or RabbitMQ confirms that it has it on disk. The in-process
    /// bus forgets its queues in a crash, so for a message that no deadline would send again only the first will do.
    /// </summary>
    public async Task DeliverAsync(object message, Guid id, CancellationToken cancellation)
    {
        if (message is IHandedOver && settings.RabbitMq is null)
        {
            await RequestReceiptAsync((dynamic)message, id, InProcessPatience, cancellation);
        }
        else if (message is not IHandedOver || !await TryHandOverAsync(message, id, cancellation))
        {
            var named = Pipe.Execute<PublishContext>(sent => sent.MessageId = id);
            await Resilience.UntilDelivered.ExecuteAsync(
                async token => await bus.Publish(message, message.GetType(), named, token), cancellation);
        }
    }

    // A caller may be waiting to hear that the other service has it, which the broker's word does not say.
    private async Task<bool> TryHandOverAsync(object message, Guid id, CancellationToken cancellation)
    {
        try
        {
            await RequestReceiptAsync((dynamic)message, id, CallerPatience, cancellation);
            return true;
        }
        catch (Exception failure) when (failure is MassTransitException or OperationCanceledException or TimeoutException)
        {
            return false;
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

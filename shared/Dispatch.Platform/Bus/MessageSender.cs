using Dispatch.Contracts;
using Dispatch.Platform.Hosting;
using MassTransit;

namespace Dispatch.Platform.Bus;

/// <summary>Takes the message of a committed event to the bus. The event's id is the message's, on every repeat.</summary>
internal sealed class MessageSender(IBus bus, HostSettings settings)
{
    public static readonly TimeSpan CallerTimeout = TimeSpan.FromSeconds(3);

    // Within a process nothing goes astray, and repeats for a slow vault would only take its consumer's places.
    private static readonly TimeSpan InProcessTimeout = TimeSpan.FromHours(1);

    /// <summary>Returns once the message's consumer has committed, or the bus has it.</summary>
    /// <returns>
    /// Whether the sender may forget it. A bus can lose what it has taken, so for a message that no deadline would send again only the
    /// consumer's receipt will do.
    /// </returns>
    public async Task<bool> DeliverAsync(object message, Guid id, CancellationToken cancellation)
    {
        if (message is IHandedOver && settings.RabbitMq is null)
        {
            await RequestReceiptAsync((dynamic)message, id, InProcessTimeout, cancellation);
            return true;
        }

        if (message is IHandedOver && await TryHandOverAsync(message, id, cancellation))
        {
            return true;
        }

        var named = Pipe.Execute<PublishContext>(sent => sent.MessageId = id);
        await Resilience.UntilDelivered.ExecuteAsync(
            async token => await bus.Publish(message, message.GetType(), named, token), cancellation);
        return message is not IHandedOver;
    }

    // The request expires with its sender's timeout, so one that gets no receipt must be sent again as a message that waits.
    private async Task<bool> TryHandOverAsync(object message, Guid id, CancellationToken cancellation)
    {
        try
        {
            await RequestReceiptAsync((dynamic)message, id, CallerTimeout, cancellation);
            return true;
        }
        catch (Exception failure) when (failure is MassTransitException or OperationCanceledException or TimeoutException)
        {
            return false;
        }
    }

    private async Task RequestReceiptAsync<T>(T message, Guid id, TimeSpan timeout, CancellationToken cancellation)
        where T : class
    {
        using var request = bus.CreateRequestClient<T>(timeout).Create(message, cancellation);
        request.UseExecute(sent => sent.MessageId = id);
        await request.GetResponse<Receipt>().WaitAsync(timeout, cancellation);
    }
}

using System.Text.Json;
using Dispatch.Contracts;
using Dispatch.Domain;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Dispatch.Platform;

/// <summary>Stands round every consumer: tries again what is transient, and parks a message that still fails.</summary>
internal sealed partial class ParkingConsumer<TMessage, TConsumer>(
    TConsumer consumer, ParkedMessages parked, ILogger<ParkedMessages> logger) : IConsumer<TMessage>
    where TMessage : class
    where TConsumer : class, IConsumer<TMessage>
{
    public async Task Consume(ConsumeContext<TMessage> context)
    {
        Signals.TagDay(context.Message);
        try
        {
            NewerFormatException.ThrowIfAbove(MessageFormat.Of(context), MessageFormat.Current, $"The message {typeof(TMessage).Name}");
            await Resilience.Consumer.ExecuteAsync(async _ => await consumer.Consume(context), context.CancellationToken);
        }
        catch (Exception failure) when (!context.CancellationToken.IsCancellationRequested)
        {
            if (context.RequestId is not null && context.Message is not IHandedOver)
            {
                // Someone is waiting for the answer, and a late one is of no use. The fault travels, so it quotes nothing.
                throw new InvalidOperationException(Redaction.Describe(failure));
            }

            await ParkAsync(context, failure);
        }
    }

    private async Task ParkAsync(ConsumeContext<TMessage> context, Exception failure)
    {
        var (service, queue) = Queues.Of(typeof(TMessage));

        // As it came, because this release's type would drop the fields of a later one.
        string body = JsonElement.Parse(context.ReceiveContext.Body.GetString()).GetProperty("message").GetRawText();
        var (raw, tries) = (new RawMessage(context.MessageId ?? Guid.NewGuid(), queue, MessageFormat.Of(context), body), 0);

        // If parking has to wait for the database, then the message was not at fault, and is released as soon as it is parked.
        await Resilience.UntilDelivered.ExecuteAsync(
            async token => await parked.ParkAsync(raw, service, Redaction.Describe(failure), released: tries++ > 0, token),
            context.CancellationToken);
        Signals.CountParked(queue);
        LogParked(logger, failure, raw.Id, queue);
    }

    [LoggerMessage(LogLevel.Error, "Message {Id} of {Queue} was parked. See 'dispatch parked list'.")]
    private static partial void LogParked(ILogger logger, Exception failure, Guid id, string queue);
}

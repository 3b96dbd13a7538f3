using System.Text.Json;
using Dispatch.Contracts;
using Dispatch.Domain.Input;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Telemetry;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Dispatch.Platform.Bus;

/// <summary>
/// Wraps every consumer: tries again what is transient, and parks a message that still fails. A message for a stuck vault is parked
/// already released, so that it waits in the store and leaves its slot to other vaults.
/// </summary>
internal sealed partial class ParkingConsumer<TMessage, TConsumer>(
    TConsumer consumer, ParkedMessages parked, VaultTurns turns, ILogger<ParkedMessages> logger) : IConsumer<TMessage>
    where TMessage : class
    where TConsumer : class, IConsumer<TMessage>
{
    private const string WaitingForVault = "Waiting for an earlier message of its vault";

    private readonly (string Service, string Queue) _home = Queues.Of(typeof(TMessage));

    public async Task Consume(ConsumeContext<TMessage> context)
    {
        Signals.TagDay(context.Message);
        bool writesJournal = JournalReader.Services.Contains(_home.Service) && !IsAwaited(context);
        if (!writesJournal || MessageSubject.VaultOf(context.Message) is not { } vault)
        {
            await ConsumeOrParkAsync(context);
            return;
        }

        using var turn = await turns.TakeAsync(_home.Queue, vault, context.CancellationToken);
        await (turn is null ? ParkAsync(context, WaitingForVault, released: true) : ConsumeOrParkAsync(context));
    }

    // Someone is waiting for the answer, and a late one is of no use.
    private static bool IsAwaited(ConsumeContext<TMessage> context) => context.RequestId is not null && context.Message is not IHandedOver;

    private async Task ConsumeOrParkAsync(ConsumeContext<TMessage> context)
    {
        try
        {
            NewerFormatException.ThrowIfAbove(MessageFormat.Of(context), MessageFormat.Current, $"The message {typeof(TMessage).Name}");
            await Resilience.Consumer.ExecuteAsync(async _ => await consumer.Consume(context), context.CancellationToken);
        }
        catch (Exception failure) when (!context.CancellationToken.IsCancellationRequested)
        {
            if (IsAwaited(context))
            {
                // The fault travels, so it quotes nothing.
                throw new InvalidOperationException(Redaction.Describe(failure));
            }

            var id = await ParkAsync(context, Redaction.Describe(failure), released: false);
            Signals.CountParked(_home.Queue);
            LogParked(logger, failure, id, _home.Queue);
        }
    }

    private async Task<Guid> ParkAsync(ConsumeContext<TMessage> context, string why, bool released)
    {
        // As it came, because this release's type would drop the fields of a later one.
        string body = JsonElement.Parse(context.ReceiveContext.Body.GetString()).GetProperty("message").GetRawText();
        var raw = new RawMessage(context.MessageId ?? Guid.NewGuid(), _home.Queue, MessageFormat.Of(context), body);
        int tries = 0;
        await Resilience.UntilDelivered.ExecuteAsync(async token =>
        {
            // If parking has to wait for the database, then the message was not at fault.
            bool databaseWasDown = tries > 0;
            tries++;
            await parked.ParkAsync(raw, _home.Service, why, released || databaseWasDown, token);
        }, context.CancellationToken);
        return raw.Id;
    }

    [LoggerMessage(LogLevel.Error, "Message {Id} of {Queue} was parked. See 'dispatch parked list'.")]
    private static partial void LogParked(ILogger logger, Exception failure, Guid id, string queue);
}

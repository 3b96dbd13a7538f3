using JasperFx.Events.Daemon;
using JasperFx.Events.Projections;
using Marten;
using Marten.Subscriptions;

namespace Dispatch.Platform;

/// <summary>
/// The outbox: follows a service's committed events and sends their messages. Its position moves only after delivery, so a crash
/// repeats a message and never loses one.
/// </summary>
internal sealed class Relay : SubscriptionBase
{
    private readonly JournalSchema _schema;
    private readonly Func<Courier> _courier;

    public Relay(JournalSchema schema, Func<Courier> courier)
    {
        (_schema, _courier) = (schema, courier);
        Name = "relay";
        foreach (var type in _schema.RelayedTypes)
        {
            IncludeType(type);
        }
    }

    public override async Task<IChangeListener> ProcessEventsAsync(
        EventRange page, ISubscriptionController controller, IDocumentOperations operations, CancellationToken cancellationToken)
    {
        foreach (var stored in page.Events)
        {
            if (_schema.MessageOf(stored.StreamKey!, stored.Data) is { } message)
            {
                using var span = Signals.Resume($"relay {stored.EventTypeName}", stored.GetHeader(EventHeaders.TraceParent)?.ToString());
                Signals.TagDay(message);
                await Resilience.UntilDelivered.ExecuteAsync(async token =>
                    await _courier().DeliverAsync(message, stored.Id, token), cancellationToken);
            }
        }

        return NullChangeListener.Instance;
    }
}

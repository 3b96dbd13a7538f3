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
    private readonly JournalSchema schema;
    private readonly Func<Courier> courier;

    public Relay(JournalSchema schema, Func<Courier> courier)
    {
        (this.schema, this.courier) = (schema, courier);
        Name = "relay";
        foreach (var type in schema.RelayedTypes)
        {
            IncludeType(type);
        }
    }

    public override async Task<IChangeListener> ProcessEventsAsync(
        EventRange page, ISubscriptionController controller, IDocumentOperations operations, CancellationToken cancellationToken)
    {
        foreach (var stored in page.Events)
        {
            if (schema.MessageOf(stored.StreamKey!, stored.Data) is { } message)
            {
                await Resilience.UntilDelivered.ExecuteAsync(async token => await courier().DeliverAsync(message, stored.Id, token), cancellationToken);
            }
        }

        return NullChangeListener.Instance;
    }
}

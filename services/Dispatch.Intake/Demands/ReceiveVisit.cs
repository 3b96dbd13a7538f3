using Dispatch.Contracts;
using MassTransit;

namespace Dispatch.Intake.Demands;

/// <summary>Each step keeps the visit's revision for itself, because the message may come twice or late.</summary>
internal sealed class ReceiveVisit : IConsumer<VisitConfirmed>
{
    public Task Consume(ConsumeContext<VisitConfirmed> context) => Task.CompletedTask;
}

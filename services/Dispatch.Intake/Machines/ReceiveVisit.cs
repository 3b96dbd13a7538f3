using Dispatch.Contracts;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using MassTransit;

namespace Dispatch.Intake.Machines;

internal sealed class ReceiveVisit(MachineRecorder machines) : IConsumer<VisitConfirmed>
{
    public Task Consume(ConsumeContext<VisitConfirmed> context) =>
        machines.RecordAsync(context.Message, Origin.Message(ServiceNames.Intake, context), context.CancellationToken);
}

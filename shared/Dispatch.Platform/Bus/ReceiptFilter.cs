using Dispatch.Contracts;
using MassTransit;

namespace Dispatch.Platform.Bus;

/// <summary>Tells a sender who asked for it that the consumer has finished, and so has committed.</summary>
internal sealed class ReceiptFilter<T> : IFilter<ConsumeContext<T>>
    where T : class
{
    public async Task Send(ConsumeContext<T> context, IPipe<ConsumeContext<T>> next)
    {
        await next.Send(context);
        if (context.RequestId is not null && context.ResponseAddress is not null)
        {
            await context.RespondAsync(new Receipt());
        }
    }

    public void Probe(ProbeContext context) => context.CreateFilterScope("receipt");
}

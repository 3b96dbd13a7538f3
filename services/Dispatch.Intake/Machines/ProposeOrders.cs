using Dispatch.Intake.Networks;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Machines;

/// <summary>Does now what <see cref="ProposalTimer"/> would do in a while. It never draws a day again.</summary>
[OpenTo(Role.Dispatcher)]
internal sealed record ProposeOrders(string Vault, Caller Caller) : IRequest
{
    internal sealed class Handler(CurrentNetwork current, Proposer proposer) : IRequestHandler<ProposeOrders>
    {
        public async Task Handle(ProposeOrders request, CancellationToken cancellationToken)
        {
            var (calendar, _) = await current.OfAsync(request.Vault, cancellationToken);
            await proposer.ProposeAsync(calendar, request.Caller.Origin, cancellationToken);
        }
    }
}

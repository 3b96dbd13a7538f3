using Dispatch.Api.Demands;
using Dispatch.Api.Reasons;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Machines;

[OpenTo(Role.Dispatcher)]
internal sealed record SetMachineCosts(string Vault, MachineCosts Costs, Precondition Seen, Caller Caller) : IRequest
{
    private Decision Decide(MachineBook book)
    {
        if (book.Costs == Costs)
        {
            return Decision.Nothing;
        }

        return Seen.HoldsFor(book.CostsVersion(), exists: true)
            ? Decision.Record(new MachineCostsSet(Costs))
            : Refusal.Outdated(WhyNotOrdered.CostsOutdated());
    }

    internal sealed class Handler(CurrentNetwork current, MachineRecorder recorder, Proposer proposer) : IRequestHandler<SetMachineCosts>
    {
        public async Task Handle(SetMachineCosts request, CancellationToken cancellationToken)
        {
            var origin = request.Caller.Origin;
            var (calendar, _) = await current.OfAsync(request.Vault, cancellationToken);
            await recorder.DecideAsync(request.Vault, origin, (book, _) => Task.FromResult(request.Decide(book)), cancellationToken);
            await proposer.ProposeAsync(calendar, origin, cancellationToken);
        }
    }
}

using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations.Decisions;
using MediatR;

namespace Dispatch.Publishing.Operations.UseCases;

[OpenTo(Role.Dispatcher)]
internal sealed record PostEmergency(DayPath Day, EmergencyRequest Emergency, Caller Caller) : IRequest<ReplanOutcome>, IDayRequest
{
    internal sealed class Handler(Replanner replanner) : IRequestHandler<PostEmergency, ReplanOutcome>
    {
        public Task<ReplanOutcome> Handle(PostEmergency request, CancellationToken cancellationToken)
        {
            var (day, emergency, caller) = request;
            return replanner.ReplanAsync(day, caller.Origin, context =>
                EmergencyRules.Post(context.Day, context.Network, emergency, caller.Subject),
                emergency.Reason, caller.Subject, mayWaive: true, cancellationToken);
        }
    }
}

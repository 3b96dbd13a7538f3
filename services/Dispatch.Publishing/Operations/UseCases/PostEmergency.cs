using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

[OpenTo(Role.Dispatcher)]
internal sealed record PostEmergency(DayPath Day, Demand Demand, string Reason, Caller Caller) : IRequest, IDayRequest
{
    internal sealed class Handler(Replanner replanner) : IRequestHandler<PostEmergency>
    {
        public Task Handle(PostEmergency request, CancellationToken cancellationToken)
        {
            var (day, demand, reason, caller) = request;
            return replanner.ReplanAsync(day, caller.Origin, context =>
                IncidentRules.PostEmergency(context.Day, context.Network, demand, reason, caller.Subject),
                reason, caller.Subject, mayWaive: true, cancellationToken);
        }
    }
}

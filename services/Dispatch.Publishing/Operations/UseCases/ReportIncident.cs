using Dispatch.Api;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

[OpenTo(Role.Dispatcher)]
internal sealed record ReportIncident(DayPath Day, Incident Incident, Caller Caller) : IRequest<ReplanOutcome>, IDayRequest
{
    internal sealed class Handler(Replanner replanner) : IRequestHandler<ReportIncident, ReplanOutcome>
    {
        public Task<ReplanOutcome> Handle(ReportIncident request, CancellationToken cancellationToken)
        {
            var (day, incident, caller) = request;
            return replanner.ReplanAsync(day, caller.Origin, context =>
                IncidentRules.Report(context.Day, context.Network, incident, caller.Subject),
                incident.Reason, caller.Subject, mayWaive: true, cancellationToken);
        }
    }
}

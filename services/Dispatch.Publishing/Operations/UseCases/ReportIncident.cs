using Dispatch.Api.Operations;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations.Decisions;
using MediatR;

namespace Dispatch.Publishing.Operations.UseCases;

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

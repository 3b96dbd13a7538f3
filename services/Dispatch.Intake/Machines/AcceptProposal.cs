using Dispatch.Intake.Closing;
using Dispatch.Intake.Demands;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Machines;

[OpenTo(Role.Dispatcher)]
internal sealed record AcceptProposal(DayPath Day, string Site, decimal Deliver, Precondition Seen, Caller Caller) : IRequest, IDayRequest
{
    internal sealed class Handler(Journal<Calendar> journal, DemandSheetLoader sheets) : IRequestHandler<AcceptProposal>
    {
        public Task Handle(AcceptProposal request, CancellationToken cancellationToken)
        {
            var (day, site, deliver, seen, caller) = request;
            return journal.DecideIfKnownAsync(day.Vault, caller.Origin, async (calendar, now, session) =>
            {
                var sheet = await sheets.LoadForSiteAsync(session, calendar, day.Date, site, cancellationToken);
                return ProposalRules.Accept(sheet, site, deliver, seen, caller.Subject, now);
            }, cancellationToken);
        }
    }
}

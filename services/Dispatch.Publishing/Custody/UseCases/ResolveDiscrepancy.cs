using Dispatch.Api.Custody;
using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.Answers;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing.Custody.UseCases;

[OpenTo(Role.Dispatcher, Role.Manager)]
internal sealed record ResolveDiscrepancy(string Vault, string Id, ResolutionBody Body, Caller Caller) : IRequest<Discrepancy>
{
    internal sealed class Handler(CustodyRecorder recorder, DayReader days, IClock clock) : IRequestHandler<ResolveDiscrepancy, Discrepancy>
    {
        public async Task<Discrepancy> Handle(ResolveDiscrepancy request, CancellationToken cancellationToken)
        {
            var (vault, text, body, caller) = request;
            var unknown = Refusal.NotFound(WhyNotTaken.UnknownCase());
            var id = CaseId.Parse(text) ?? throw new RefusedException(unknown);
            var path = new DayPath(vault, id.Date);
            await recorder.DecideAsync(
                path, caller, unknown,
                (day, stamp, _) => Task.FromResult(Discrepancies.Resolve(day, id.Number, body.Reason, body.Seen, stamp)),
                cancellationToken);
            var resolved = await days.FindAsync(path, cancellationToken);
            return DiscrepancyViews.Of(resolved!, caller, clock.GetCurrentInstant()).Single(each => each.Id == id.ToString());
        }
    }
}

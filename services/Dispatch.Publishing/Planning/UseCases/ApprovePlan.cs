using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Planning.Decisions;
using MediatR;

namespace Dispatch.Publishing.Planning.UseCases;

/// <summary>Accepts the plan's waivers, and publishes it. Or else agrees to the change or the reopening that waits.</summary>
[OpenTo(Role.Approver)]
internal sealed record ApprovePlan(DayPath Day, int? Version, string? Reason, Caller Caller) : IRequest, IDayRequest
{
    internal sealed class Handler(AgendaRunner agenda, ChangeVerdicts changes) : IRequestHandler<ApprovePlan>
    {
        public async Task Handle(ApprovePlan request, CancellationToken cancellationToken)
        {
            var (path, version, reason, caller) = request;
            if (!await changes.TryApproveAsync(path, version, reason, caller, cancellationToken))
            {
                await agenda.DecideAsync(path, caller, (book, day, now) => day?.Operations?.Reopening is { } reopening
                    ? ReopeningRules.Approve(book, day, reopening, version, caller.Subject, now)
                    : ApprovalRules.Approve(day, version, reason, caller.Subject, now), cancellationToken);
            }
        }
    }
}

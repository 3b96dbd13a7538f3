using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

/// <summary>Gives up an unpublished day, so that later days need not wait for it.</summary>
internal sealed record CancelDay(DayPath Day, int? Version, string Reason, Caller Caller) : IRequest
{
    internal sealed class Handler(Steward steward) : IRequestHandler<CancelDay>
    {
        public Task Handle(CancelDay request, CancellationToken cancellationToken) =>
            steward.DecideAsync(request.Day.Vault, request.Caller.Origin, async (_, _, session) =>
            {
                var day = await DayRecord.LoadAsync(session, request.Day, cancellationToken);
                return ApprovalRules.Cancel(day, request.Version, request.Reason, request.Caller.Subject);
            }, cancellationToken);
    }
}

using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

/// <summary>Plans an unpublished day again with the same demands, under a new commitment.</summary>
internal sealed record ReplanDay(DayPath Day, int? Version, string Reason, Caller Caller) : IRequest
{
    internal sealed class Handler(Steward steward) : IRequestHandler<ReplanDay>
    {
        public Task Handle(ReplanDay request, CancellationToken cancellationToken) =>
            steward.DecideAsync(request.Day.Vault, request.Caller.Origin, async (_, _, session) =>
            {
                var day = await DayRecord.LoadAsync(session, request.Day, cancellationToken);
                return ApprovalRules.Replan(day, request.Version, request.Reason, request.Caller.Subject);
            }, cancellationToken);
    }
}

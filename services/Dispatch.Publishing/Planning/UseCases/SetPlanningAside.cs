using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

/// <summary>A dispatcher gives up the planning of a day that is not published.</summary>
/// <param name="PlanAgain">With the same demands, under a new commitment. If not, the day is cancelled, and later days go on.</param>
internal sealed record SetPlanningAside(DayPath Day, bool PlanAgain, int? Version, string Reason, Caller Caller) : IRequest
{
    internal sealed class Handler(AgendaRunner agenda) : IRequestHandler<SetPlanningAside>
    {
        public Task Handle(SetPlanningAside request, CancellationToken cancellationToken)
        {
            var (path, planAgain, version, reason, caller) = request;
            return agenda.DecideAsync(path, caller, (day, _) => planAgain
                ? ApprovalRules.Replan(day, version, reason, caller.Subject)
                : ApprovalRules.Cancel(day, version, reason, caller.Subject), cancellationToken);
        }
    }
}

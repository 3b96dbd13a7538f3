using Dispatch.Api.Plans;
using Dispatch.Domain.Input;
using Dispatch.Domain.Plans;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Behaviours;
using Dispatch.Publishing.Planning.Decisions;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing.Planning.UseCases;

/// <param name="Include">"lottery" adds the lottery, the attack and the front, with all the paths that they name.</param>
[OpenTo(Role.Dispatcher, Role.Approver)]
internal sealed record GetPlan(DayPath Day, string? Include = null) : IRequest<PlanView>, IShowsRoutes, IValidated
{
    public IEnumerable<InputFault> Faults() => Include is null or "lottery" ? [] : [new("include", $"'{Include}' is not 'lottery'")];

    internal sealed class Handler(DayReader days, BlobStore blobs, DayPaths dayPaths, IClock clock) : IRequestHandler<GetPlan, PlanView>
    {
        public async Task<PlanView> Handle(GetPlan request, CancellationToken cancellationToken)
        {
            if (await days.FindAsync(request.Day, cancellationToken) is not { } day)
            {
                return new(request.Day.Date, DayStatus.Open, []);
            }

            var view = PlanViews.Of(day) with { Reopenable = ReopeningRules.CanRequest(day, clock.GetCurrentInstant()) };

            // The lottery is of the plan as it was drawn, and does not hold a changed one.
            if (request.Include is null || day.Drawn is null || view.Change is not null)
            {
                return PlanViews.WithOwnPaths(view, await dayPaths.OfAsync(day, cancellationToken));
            }

            var plan = await blobs.GetAsync<DayPlan>(day.Drawn.FullPlan, cancellationToken);
            var paths = day.Drawn.Paths is { } ofLottery ? await dayPaths.OfAsync([ofLottery], cancellationToken) : null;
            return view with { Plan = plan with { Paths = paths } };
        }
    }
}

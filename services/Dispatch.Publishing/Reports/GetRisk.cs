using Dispatch.Api.Reports;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Behaviours;
using Dispatch.Publishing.Planning;
using MediatR;

namespace Dispatch.Publishing.Reports;

[OpenTo(Role.Dispatcher, Role.Approver)]
internal sealed record GetRisk(DayPath Day) : IRequest<RiskView>, IShowsRoutes
{
    internal sealed class Handler(DrawnDays days) : IRequestHandler<GetRisk, RiskView>
    {
        public async Task<RiskView> Handle(GetRisk request, CancellationToken cancellationToken)
        {
            var (state, _, day, plan) = await days.OfAsync(request.Day, cancellationToken);
            return RiskViews.Of(day, plan, PlanViews.TripsOf(state));
        }
    }
}

using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Behaviours;
using Dispatch.Publishing.Operations.Answers;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning;
using MediatR;

namespace Dispatch.Publishing.Operations.UseCases;

[OpenTo(Role.Dispatcher, Role.Auditor)]
internal sealed record GetProgress(DayPath Day) : IRequest<DayProgress>, IShowsRoutes
{
    internal sealed class Handler(DayReader days) : IRequestHandler<GetProgress, DayProgress>
    {
        public async Task<DayProgress> Handle(GetProgress request, CancellationToken cancellationToken)
        {
            if (await days.FindAsync(request.Day, cancellationToken) is not { } state)
            {
                return new(request.Day.Date, DayStatus.Open, [], [], [], []);
            }

            var planningAlerts = PlanningAlerts.Of(state);
            if (PublishedDay.Of(state) is not { } day)
            {
                return new(state.Date, state.Status, [.. planningAlerts], [], [], []);
            }

            return new(
                day.Date,
                state.ShownStatus(),
                [.. planningAlerts, .. DayAlerts.Of(day)],
                TripProgresses.Of(day),
                [.. day.Log.Trips.SelectMany(log => log.Breaches)],
                day.Log.Leftovers?.Demands ?? [],
                day.Log.Version,
                day.Log.Pending?.Version)
            {
                Emergencies = [.. day.Log.Emergencies.Select(emergency => EmergencyRules.ViewOf(day, emergency))],
                VansOut = day.Log.VansOut,
            };
        }
    }
}

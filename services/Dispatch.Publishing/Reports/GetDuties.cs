using Dispatch.Api.Reasons;
using Dispatch.Api.Reports;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Behaviours;
using Dispatch.Publishing.Planning;
using MediatR;

namespace Dispatch.Publishing.Reports;

[OpenTo(Role.Dispatcher, Role.Approver)]
internal sealed record GetDuties(DayPath Day) : IRequest<IReadOnlyList<DutyView>>, IShowsRoutes
{
    public static List<DutyView> ViewsOf(PlanningDay day, IReadOnlyList<Trip> trips)
    {
        var byVan = trips.Where(trip => trip.Stops.Count > 0).OrderBy(trip => trip.Number).ToLookup(trip => trip.Vehicle);
        var legs = day.Network.Vehicles.SelectMany(van => byVan[van.Id]).SelectMany(trip => PlanWalk.LegsOf(day, trip));
        return DutyFigures.Of(day, legs).ConvertAll(duty => new DutyView(
            duty.Vehicle,
            duty.Trips,
            day.Clock.Reading(duty.Begins),
            day.Clock.Reading(duty.Ends),
            (int)Math.Round(duty.Seconds / 60.0),
            (int)Math.Round(duty.WaitSeconds / 60.0),
            duty.Metres,
            duty.Cost is { } cost ? Math.Round(cost, 2) : null,
            [.. Pause.Of(day, [.. byVan[duty.Vehicle]])]));
    }

    internal sealed class Handler(DayReader days, NetworkStore networks, DayPaths dayPaths)
        : IRequestHandler<GetDuties, IReadOnlyList<DutyView>>
    {
        public async Task<IReadOnlyList<DutyView>> Handle(GetDuties request, CancellationToken cancellationToken)
        {
            if (await days.FindAsync(request.Day, cancellationToken) is not { Drawn: not null } state)
            {
                throw new RefusedException(Refusal.NotFound(WhyRefused.NoPlan()));
            }

            var network = state.WithAddedVehicles((await networks.GetAsync(state.Closed.Network, cancellationToken)).Network);
            var day = new PlanningDay(network, state.Date, state.Closed.Demands, History.None);
            return ViewsOf(day.With(await dayPaths.OfAsync(state, cancellationToken)), PlanViews.TripsOf(state));
        }
    }
}

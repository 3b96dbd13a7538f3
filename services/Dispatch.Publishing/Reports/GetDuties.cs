using Dispatch.Api.Reports;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Behaviours;
using Dispatch.Publishing.Planning;
using MediatR;

namespace Dispatch.Publishing.Reports;

[OpenTo(Role.Dispatcher, Role.Approver)]
internal sealed record GetDuties(DayPath Day) : IRequest<DayDuties>, IShowsRoutes
{
    public static DayDuties ViewOf(PlanningDay day, IReadOnlyList<Trip> trips)
    {
        var byVan = trips.Where(trip => trip.Stops.Count > 0).OrderBy(trip => trip.Number).ToLookup(trip => trip.Vehicle);
        var legs = day.Network.Vehicles.SelectMany(van => byVan[van.Id]).SelectMany(trip => PlanWalk.LegsOf(day, trip));
        var figures = DutyFigures.Of(day, legs);
        var duties = figures.ConvertAll(duty => new DutyView(
            duty.Vehicle,
            duty.Trips,
            day.Clock.Reading(duty.Begins),
            day.Clock.Reading(duty.Ends),
            Minutes(duty.Seconds),
            Minutes(duty.WaitSeconds),
            duty.Metres,
            duty.Cost is { } cost ? Math.Round(cost, 2) : null,
            [.. Pause.Of(day, [.. byVan[duty.Vehicle]])]));
        int spread = DutyFigures.SpreadSeconds(figures);
        return new(duties, Minutes(spread), Minutes(day.Network.Rules.UnfairSeconds(spread)));
    }

    private static int Minutes(int seconds) => (int)Math.Round(seconds / 60.0);

    internal sealed class Handler(DayReader days, NetworkStore networks, DayPaths dayPaths) : IRequestHandler<GetDuties, DayDuties>
    {
        public async Task<DayDuties> Handle(GetDuties request, CancellationToken cancellationToken)
        {
            var state = await days.DrawnAsync(request.Day, cancellationToken);
            var network = await networks.OfDayAsync(state, cancellationToken);
            var day = new PlanningDay(network, state.Date, state.Closed.Demands, History.None);
            return ViewOf(day.With(await dayPaths.OfAsync(state, cancellationToken)), PlanViews.TripsOf(state));
        }
    }
}

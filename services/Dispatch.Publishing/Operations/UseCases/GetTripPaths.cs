using Dispatch.Api.Operations;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Behaviours;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using MediatR;

namespace Dispatch.Publishing.Operations.UseCases;

/// <param name="Nearby">Whether to add the streets along the way.</param>
[OpenTo(Role.Driver, Role.Dispatcher)]
internal sealed record GetTripPaths(DayPath Day, string Vehicle, int Trip, bool Nearby, Caller Caller) : IRequest<TripPaths>, IShowsRoutes
{
    internal sealed class Handler(OperationsRecorder recorder) : IRequestHandler<GetTripPaths, TripPaths>
    {
        public Task<TripPaths> Handle(GetTripPaths request, CancellationToken cancellationToken) =>
            recorder.ReadAsync(request.Day, context => Task.FromResult(Answer(request, context)), cancellationToken);

        private static TripPaths Answer(GetTripPaths request, OperationsContext context)
        {
            var day = context.Day;
            var log = day.Log.Live().FirstOrDefault(log => log.Plan.Key() == (request.Vehicle, request.Trip))
                ?? throw new RefusedException(ReportRules.NoRoute(request.Vehicle, request.Trip));
            return request.Caller.Role == Role.Driver && !day.IsReleased(log, context.Now)
                ? throw new RefusedException(ReportRules.NotReleased(day))
                : LegPaths.Of(context.Network, context.Paths, log, request.Nearby);
        }
    }
}

internal static class LegPaths
{
    // Enough to find the way back after a missed turn.
    private const double NearbyMetres = 300;

    public static TripPaths Of(Network network, IReadOnlyList<StreetPath> dayPaths, TripLog log, bool withNearby)
    {
        var trip = log.Plan;
        if (network.Streets is not { } map)
        {
            return new(trip.Number, log.Version, [], [], null);
        }

        var finder = map.FinderFor(network);
        List<LegPath> legs = [];
        var links = trip.ToRoute().Links(network.Vault.Id).SkipLast(trip.Abandoned ? 1 : 0);
        foreach (var (leg, (from, to)) in links.Index())
        {
            var path = trip.PathOf(leg) is { } number
                ? dayPaths[number]
                : finder.Quickest(new(network.PlaceOf(from)!.Value, network.PlaceOf(to)!.Value))?.Path;
            if (path is not null)
            {
                legs.Add(new(path.From, path.To, path.Metres, path.Line, finder.StreetsOf(path)));
            }
        }

        var streets = withNearby ? map.StreetsNear([.. legs.Select(leg => leg.Line)], NearbyMetres) : null;
        var nearby = streets?.OrderBy(ofClass => ofClass.Key).Select(ofClass => new NearbyStreets(ofClass.Key, [.. ofClass])) ?? [];
        return new(trip.Number, log.Version, legs, [.. nearby], map.Attribution);
    }
}

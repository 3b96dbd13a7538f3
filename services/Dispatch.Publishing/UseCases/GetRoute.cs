using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing;

internal sealed record GetRoute(DayPath Day, string Vehicle, int Trip, int? Version, Caller Caller) : IRequest<RouteSheet>
{
    internal sealed class Handler(Journal<VaultBook> journal, NetworkStore networks, IClock clock) : IRequestHandler<GetRoute, RouteSheet>
    {
        public async Task<RouteSheet> Handle(GetRoute request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            var day = await DayRecord.LoadAsync(session, request.Day, cancellationToken);
            if (day is not { Status: DayStatus.Published, Drawn: { } drawn })
            {
                throw new RefusedException(Refusal.NotFound("not-published", "No plan is published for this day."));
            }

            if (request.Version is not null && request.Version != day.Version)
            {
                throw new RefusedException(ApprovalRules.Superseded(day));
            }

            var route = drawn.Plan.Routes.FirstOrDefault(route => route.Vehicle == request.Vehicle && (route.Trip ?? 1) == request.Trip)
                ?? throw new RefusedException(Refusal.NotFound("no-route", $"{request.Vehicle} has no trip {request.Trip} on this day."));
            var network = (await networks.GetAsync(day.Closed.Network, cancellationToken)).Network;
            int minutes = network.Vault.ReleaseMinutes;
            var release = new DayClock(network.TimeZone, day.Date).InstantOf(route.Depart) - Duration.FromMinutes(minutes);

            // The refusal names no moment, because that would give away the departure.
            return request.Caller.Role == Role.Driver && clock.GetCurrentInstant() < release
                ? throw new RefusedException(Refusal.Forbidden("not-released", $"A route is released {minutes} minutes before it departs."))
                : RouteSheet.Of(network, day, route);
        }
    }
}

internal sealed record SheetStop(
    string Site, ClockTime Start, double Lat, double Lon, decimal Deliver, decimal Collect, string? Name = null);

/// <summary>What a crew needs for one trip, and nothing of any other.</summary>
/// <param name="Load">The cash to take on at the vault.</param>
internal sealed record RouteSheet(
    LocalDate Date, string Vehicle, int Trip, int Version, ClockTime Depart, decimal Load, IReadOnlyList<SheetStop> Stops, ClockTime Return)
{
    public static RouteSheet Of(Network network, DayState day, Route route)
    {
        var demands = day.Closed.Demands.ToDictionary(demand => demand.Site);
        var stops = route.Stops.Select(stop =>
        {
            var (site, demand) = (network.Sites[network.PlaceOf(stop.Site)!.Value - 1], demands[stop.Site]);
            return new SheetStop(site.Id, stop.Start, site.Position.Lat, site.Position.Lon, demand.Deliver, demand.Collect, site.Name);
        }).ToList();
        return new(
            day.Date, route.Vehicle, route.Trip ?? 1, day.Version, route.Depart, stops.Sum(stop => stop.Deliver), stops, route.Return);
    }
}

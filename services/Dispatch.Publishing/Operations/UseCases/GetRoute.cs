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
            var day = PublishedDay.Of(await DayRecord.LoadAsync(session, request.Day, cancellationToken))
                ?? throw new RefusedException(PublishedDay.NotPublished);
            var log = day.Log.Live().FirstOrDefault(log => log.Plan.Key() == (request.Vehicle, request.Trip))
                ?? throw new RefusedException(ReportRules.NoRoute(request.Vehicle, request.Trip));
            bool early = request.Caller.Role == Role.Driver && !day.IsReleased(log, clock.GetCurrentInstant());
            if ((ReportRules.Stale(day, request.Version) ?? (early ? ReportRules.NotReleased(day) : null)) is { } refusal)
            {
                throw new RefusedException(refusal);
            }

            var network = (await networks.GetAsync(day.State.Closed.Network, cancellationToken)).Network;
            return RouteSheet.Of(network, day, log);
        }
    }
}

internal sealed record SheetStop(
    string Site, ClockTime Start, double Lat, double Lon, decimal Deliver, decimal Collect, StopState State, string? Name = null);

/// <summary>What a crew needs for one trip, and nothing of any other.</summary>
/// <param name="Load">The cash to take on at the vault.</param>
/// <param name="Trips">The numbers of all the van's trips on this day.</param>
internal sealed record RouteSheet(
    LocalDate Date, string Vehicle, int Trip, int Version, ClockTime Depart, decimal Load, IReadOnlyList<SheetStop> Stops, ClockTime Return,
    bool Acknowledged, IReadOnlyList<int> Trips, IReadOnlyList<string> Crew, ClockTime? Departed, ClockTime? Returned)
{
    public static RouteSheet Of(Network network, PublishedDay day, TripLog log)
    {
        var trip = log.Plan;
        var stops = trip.Stops.Select(stop =>
        {
            var (site, state) =
                (network.Sites[network.PlaceOf(stop.Site)!.Value - 1], StopProgress.StateOf(log.Said(ReportKind.Stop, stop.Site)));
            return new SheetStop(
                site.Id, stop.Start, site.Position.Lat, site.Position.Lon, stop.Deliver(), stop.Collect(), state, site.Name);
        });
        return new(
            day.Date, trip.Vehicle, trip.Number, day.Log.Version, trip.Depart, trip.Load, [.. stops], trip.Return, log.IsAcknowledged(),
            [.. day.Log.Live().Where(other => other.Plan.Vehicle == trip.Vehicle).Select(other => other.Plan.Number).Order()], log.Crew,
            log.Said(ReportKind.Departure)?.Time, log.Said(ReportKind.Return)?.Time);
    }
}

using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing;

internal sealed record GetArrival(DayPath Day, string Site) : IRequest<Arrival>
{
    internal sealed class Handler(Journal<VaultBook> journal) : IRequestHandler<GetArrival, Arrival>
    {
        public async Task<Arrival> Handle(GetArrival request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            var day = await DayRecord.LoadAsync(session, request.Day, cancellationToken);
            return Arrivals.Of(request.Day.Date, request.Site, PublishedDay.Of(day)?.Plan);
        }
    }
}

internal static class Arrivals
{
    private const int WindowSeconds = 2 * 60 * 60;

    /// <summary>The window is a fixed block of the clock. One centred on the visit would give the visit's time away.</summary>
    public static Arrival Of(LocalDate date, string site, DayPlan? published)
    {
        var visits = published?.Routes.SelectMany(route => route.Stops).Where(stop => stop.Site == site);
        return visits?.Max(stop => (int?)stop.Start.Seconds) / WindowSeconds is { } block
            ? new(date, site, ArrivalStatus.Expected, new ClockTime(block * WindowSeconds), new ClockTime((block + 1) * WindowSeconds))
            : new(date, site, published is null ? ArrivalStatus.NotPublished : ArrivalStatus.NotVisited);
    }
}

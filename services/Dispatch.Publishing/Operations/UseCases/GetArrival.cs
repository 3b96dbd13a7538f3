using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing;

[OpenTo(Role.Branch, Role.Dispatcher)]
internal sealed record GetArrival(DayPath Day, string Site) : IRequest<Arrival>, IDayRequest
{
    internal sealed class Handler(DayReader days) : IRequestHandler<GetArrival, Arrival>
    {
        public async Task<Arrival> Handle(GetArrival request, CancellationToken cancellationToken)
        {
            var day = await days.FindAsync(request.Day, cancellationToken);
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
        if (published is null)
        {
            return new(date, site, ArrivalStatus.NotPublished);
        }

        var visits = published.Routes.SelectMany(route => route.Stops).Where(stop => stop.Site == site).ToList();
        if (visits.Count == 0)
        {
            return new(date, site, ArrivalStatus.NotVisited);
        }

        int from = visits.Max(stop => stop.Start.Seconds) / WindowSeconds * WindowSeconds;
        return new(date, site, ArrivalStatus.Expected, new ClockTime(from), new ClockTime(from + WindowSeconds));
    }
}

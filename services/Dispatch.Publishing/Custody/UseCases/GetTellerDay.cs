using Dispatch.Api.Custody;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Behaviours;
using Dispatch.Publishing.Custody.Answers;
using Dispatch.Publishing.Custody.Decisions;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing.Custody.UseCases;

/// <summary>It tells which sites share a van, so its readings are recorded like those of a route.</summary>
[OpenTo(Role.Teller)]
internal sealed record GetTellerDay(DayPath Day) : IRequest<TellerDay>, IShowsRoutes
{
    internal sealed class Handler(DayReader days, NetworkStore networks, IClock clock) : IRequestHandler<GetTellerDay, TellerDay>
    {
        public async Task<TellerDay> Handle(GetTellerDay request, CancellationToken cancellationToken)
        {
            if (await days.FindAsync(request.Day, cancellationToken) is not { } day || !PackingRules.IsOpenToPacking(day))
            {
                return new(request.Day.Date, Closed: false, Currency: null, [], [], []);
            }

            var network = await networks.OfDayAsync(day, cancellationToken);
            return TellerDays.Of(network, day, clock.GetCurrentInstant());
        }
    }
}

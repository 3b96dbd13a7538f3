using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing;

internal sealed record GetProgress(DayPath Day, Caller Caller) : IRequest<DayProgress>
{
    internal sealed class Handler(Journal<VaultBook> journal, IClock clock) : IRequestHandler<GetProgress, DayProgress>
    {
        public async Task<DayProgress> Handle(GetProgress request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            var state = await DayRecord.LoadAsync(session, request.Day, cancellationToken);
            if (request.Caller.Role == Role.Auditor && clock.GetCurrentInstant() < state?.Closed.Times.Closes)
            {
                throw new RefusedException(Refusal.Conflict(WhyRefused.Withheld()));
            }

            var (status, day) = (state?.Status ?? DayStatus.Open, PublishedDay.Of(state));
            var planning = (state?.Alerts ?? []).Select(alert =>
                new DayAlert(alert.Kind, alert.Detail, Open: !state!.IsFinished(), Code: alert.Code, Args: alert.Args));
            return day is null
                ? new(request.Day.Date, status, [.. planning], [], [], [])
                : new(day.Date, status, [.. planning, .. DayAlerts.Of(day)], [.. day.Log.Live().Select(log => TripProgresses.Of(day, log))],
                    [.. day.Log.Trips.SelectMany(log => log.Breaches)], day.Log.Leftovers?.Demands
                        ?? [], day.Log.Version, day.Log.Pending?.Version);
        }
    }
}

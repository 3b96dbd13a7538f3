using Dispatch.Intake.Demands;
using Dispatch.Intake.Networks;
using Dispatch.Intake.People;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Marten;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Closing;

[OpenTo(Role.Dispatcher)]
internal sealed record CloseDay(DayPath Day, Caller Caller) : IRequest, IDayRequest
{
    /// <param name="by">Null when the cut-off closes it.</param>
    public static async Task<Decision> DecideAsync(
        Calendar calendar, LocalDate date, string? by, Instant now, DemandSheetLoader sheets, IQuerySession session,
        CancellationToken cancellation)
    {
        var sheet = await sheets.LoadAsync(session, calendar, date, cancellation);
        var before = await session.LoadAsync<LatestClosing>(sheet.Day.Key, cancellation);
        var roster = await Roster.LoadAsync(session, calendar.Id, cancellation);
        return ClosingRules.Close(sheet, before, by, now, roster.Safeguards.Limits);
    }

    internal sealed class Handler(Journal<Calendar> journal, DemandSheetLoader sheets) : IRequestHandler<CloseDay>
    {
        public async Task Handle(CloseDay request, CancellationToken cancellationToken)
        {
            var (day, caller) = request;
            var closed = await journal.DecideIfKnownAsync(
                day.Vault, caller.Origin,
                (calendar, now, session) => DecideAsync(calendar, day.Date, caller.Subject, now, sheets, session, cancellationToken),
                cancellationToken);
            await journal.HandOverAsync(day.Vault, closed, cancellationToken);
        }
    }
}

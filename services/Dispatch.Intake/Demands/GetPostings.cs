using Dispatch.Api.Demands;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Demands;

[OpenTo(Role.Dispatcher)]
internal sealed record GetPostings(DayPath Day) : IRequest<Postings>, IDayRequest
{
    internal sealed class Handler(Journal<Calendar> journal, DemandSheetLoader sheets, IClock clock)
        : IRequestHandler<GetPostings, Postings>
    {
        public async Task<Postings> Handle(GetPostings request, CancellationToken cancellationToken)
        {
            var day = request.Day;
            await using var session = journal.Read();
            var calendar = await CurrentNetwork.CalendarAsync(session, day.Vault, cancellationToken);
            var sheet = await sheets.LoadAsync(session, calendar, day.Date, cancellationToken);
            var latest = await session.LoadAsync<LatestClosing>(day.Key, cancellationToken);
            var usual = await UsualDemands.LoadAsync(session, day.Vault, cancellationToken);
            return PostingViews.OfDay(sheet, usual, latest, clock.GetCurrentInstant());
        }
    }
}

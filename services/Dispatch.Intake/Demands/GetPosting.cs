using Dispatch.Api.Demands;
using Dispatch.Api.Reasons;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Demands;

[OpenTo(Role.Branch, Role.Dispatcher)]
internal sealed record GetPosting(DayPath Day, string Site) : IRequest<SitePosting>, IDayRequest
{
    internal sealed class Handler(Journal<Calendar> journal, DemandSheetLoader sheets, CurrentCall call, IClock clock)
        : IRequestHandler<GetPosting, SitePosting>
    {
        public async Task<SitePosting> Handle(GetPosting request, CancellationToken cancellationToken)
        {
            var (day, site) = request;
            await using var session = journal.Read();
            var calendar = await CurrentNetwork.CalendarAsync(session, day.Vault, cancellationToken);
            var sheet = await sheets.LoadForSiteAsync(session, calendar, day.Date, site, cancellationToken);
            sheet = sheet.For(call.Caller!.Role, clock.GetCurrentInstant());
            var posting = PostingViews.OfSite(sheet, await UsualDemands.LoadAsync(session, day.Vault, cancellationToken), site);
            return posting.Demand is not null || sheet.Network.HasSite(site)
                ? posting
                : throw new RefusedException(Refusal.NotFound(WhyRefused.UnknownSite(site)));
        }
    }
}

using Dispatch.Api.Reasons;
using Dispatch.Domain;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Demands;

[OpenTo(Role.Branch, Role.Dispatcher, Role.Integration)]
internal sealed record GetDemand(DayPath Day, string Site) : IRequest<(Demand Demand, string Version)>, IDayRequest
{
    internal sealed class Handler(Journal<Calendar> journal, DemandSheetLoader sheets, CurrentCall call, IClock clock)
        : IRequestHandler<GetDemand, (Demand Demand, string Version)>
    {
        public async Task<(Demand Demand, string Version)> Handle(GetDemand request, CancellationToken cancellationToken)
        {
            var (day, site) = request;
            await using var session = journal.Read();
            var calendar = await session.LoadAsync<Calendar>(day.Vault, cancellationToken);
            var sheet = calendar is null ? null : await sheets.LoadForSiteAsync(session, calendar, day.Date, site, cancellationToken);
            return sheet?.For(call.Caller!.Role, clock.GetCurrentInstant()).EntryOf(site) is { Demand: { } demand } entry
                ? (demand, entry.Version())
                : throw new RefusedException(Refusal.NotFound(WhyRefused.NoDemand(site)));
        }
    }
}

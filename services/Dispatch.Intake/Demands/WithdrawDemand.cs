using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Demands;

/// <summary>Answers with the version that the site's demand then has.</summary>
[OpenTo(Role.Branch, Role.Dispatcher, Role.Integration)]
internal sealed record WithdrawDemand(DayPath Day, string Site, Precondition Seen, Caller Caller) : IRequest<string>, IDayRequest
{
    internal sealed class Handler(Journal<Calendar> journal, DemandSheetLoader sheets) : IRequestHandler<WithdrawDemand, string>
    {
        public async Task<string> Handle(WithdrawDemand request, CancellationToken cancellationToken)
        {
            var (day, site, seen, caller) = request;
            string version = "";
            await journal.DecideIfKnownAsync(day.Vault, caller.Origin, async (calendar, now, session) =>
            {
                var sheet = await sheets.LoadForSiteAsync(session, calendar, day.Date, site, cancellationToken);
                sheet = sheet.For(caller.Role, now);
                var entry = sheet.EntryOf(site);
                var withdrawn = entry.Demand is null ? entry : entry with { Demand = null, SettledLeftovers = [] };
                version = withdrawn.Version();
                return DemandRules.Withdraw(sheet, site, seen, caller.Subject, now);
            }, cancellationToken);
            return version;
        }
    }
}

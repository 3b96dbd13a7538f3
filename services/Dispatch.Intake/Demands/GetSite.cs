using Dispatch.Api.Demands;
using Dispatch.Api.Reasons;
using Dispatch.Formats.Scenarios;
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
internal sealed record GetSite(string Vault, string Site) : IRequest<SiteView>
{
    private const int DaysBack = 14;

    internal sealed class Handler(CurrentNetwork current, Journal<Calendar> journal, CurrentCall call, IClock clock)
        : IRequestHandler<GetSite, SiteView>
    {
        public async Task<SiteView> Handle(GetSite request, CancellationToken cancellationToken)
        {
            var (calendar, network) = await current.OfAsync(request.Vault, cancellationToken);
            var site = network.SiteOf(request.Site) ?? throw new RefusedException(Refusal.NotFound(WhyRefused.UnknownSite(request.Site)));
            var time = VaultClocks.Of(calendar, clock.GetCurrentInstant());
            var dates = Enumerable.Range(-DaysBack, DaysBack + 1).Select(time.OpenDay.PlusDays)
                .Union(calendar.OpenDays.Select(day => day.Date))
                .ToDictionary(date => DemandSlip.IdOf(new DayPath(request.Vault, date), site.Id));

            await using var session = journal.Read();
            var days = from slip in await session.LoadManyAsync<DemandSlip>(cancellationToken, dates.Keys)
                       where slip.Demand is not null
                       orderby dates[slip.Id] descending
                       let date = dates[slip.Id]
                       where !(slip.IsSecretFilling(network) && DemandSheet.HidesProposals(calendar, date, call.Caller!.Role, time.Now))
                       select new SiteDay(date, calendar.IsClosed(date) ? slip.Demand! : network.Money.Valued(slip.Demand!));
            return new(time, PlaceForm.Of(site), [.. days]) { Currency = network.Money.Currency, Rates = network.Money.Rates };
        }
    }
}

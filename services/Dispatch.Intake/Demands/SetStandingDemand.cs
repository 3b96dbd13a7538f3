using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Intake;

/// <param name="Demand">Null ends the site's standing demand.</param>
internal sealed record SetStandingDemand(string Vault, string Site, Demand? Demand, IReadOnlyList<DayOfWeek> Weekdays, Caller Caller)
    : IRequest
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks) : IRequestHandler<SetStandingDemand>
    {
        public Task Handle(SetStandingDemand request, CancellationToken cancellationToken)
        {
            var (vault, site, demand, weekdays, caller) = request;
            return journal.DecideAsync(vault, caller.Origin, async (calendar, now, session) =>
            {
                if (calendar is null)
                {
                    return IntakeRules.NoNetwork(vault);
                }

                var current = (await UnpostedDemands.LoadAsync(session, vault, cancellationToken)).StandingOf(site);
                if (demand is null)
                {
                    return current is null
                        ? Decision.Nothing
                        : Decision.Record(new StandingDemandEnded(site, current.Weekdays, caller.Subject));
                }

                if (!(await networks.GetAsync(calendar.Network.Network, cancellationToken)).Network.HasSite(site))
                {
                    throw new BadInputException("site", $"'{site}' is not a site of vault {vault}");
                }

                var from = Enumerable.Range(-2, 6).Select(now.InUtc().Date.PlusDays).First(date => calendar.CutOffOf(date) > now);
                return current?.Demand == demand && current.Weekdays.SequenceEqual(weekdays)
                    ? Decision.Nothing
                    : Decision.Record(new StandingDemandSet(new(demand, weekdays, from, caller.Subject), current?.Weekdays ?? []));
            }, cancellationToken);
        }
    }
}

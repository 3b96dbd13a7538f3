using Dispatch.Api.Reports;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning;
using Dispatch.Publishing.Planning.State;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing.Reports.Experience;

/// <param name="Network">
/// The version whose values count as the present ones. Publishing hears of a network only when a day closes with it, so without one
/// it takes that of the last published day.
/// </param>
[OpenTo(Role.Dispatcher)]
internal sealed record GetExperience(string Vault, int Weeks, string? Network) : IRequest<ExperienceView>, IValidated
{
    public const int UsualWeeks = 4;
    private const int MostWeeks = 12;

    public IEnumerable<InputFault> Faults() => Valid.Between("weeks", Weeks, 1, MostWeeks);

    internal sealed class Handler(Journal<VaultBook> journal, NetworkStore networks, DayPaths dayPaths, IClock clock)
        : IRequestHandler<GetExperience, ExperienceView>
    {
        public async Task<ExperienceView> Handle(GetExperience request, CancellationToken cancellationToken)
        {
            var days = await DaysAsync(request, cancellationToken);
            var none = new ExperienceView(null, null, Days: 0, Legs: 0, ExperienceFit.LeastLegs, Present: null, Proposal: null);
            if (days is not [.., var last])
            {
                return none;
            }

            var network = await PresentAsync(request.Network, last, cancellationToken);
            List<DrivenLeg> legs = [];
            foreach (var day in days)
            {
                var own = (await networks.GetAsync(day.State.Closed.Network, cancellationToken)).Network;
                var paths = await dayPaths.OfAsync(day.State, cancellationToken);
                var planningDay = new PlanningDay(own, day.Date, day.State.Closed.Demands, History.None).With(paths);
                legs.AddRange(day.Log.Trips.SelectMany(log => DrivenLeg.Of(planningDay, log)));
            }

            legs.RemoveAll(leg => leg.Site is { } site && !network.HasSite(site));
            var present = WorkingTimes.Of(network);
            return legs.Count == 0
                ? none
                : new(
                    legs[0].Date, legs[^1].Date, legs.DistinctBy(leg => leg.Date).Count(), legs.Count, ExperienceFit.LeastLegs,
                    ExperienceFit.AgreementOf(legs, present), ExperienceFit.Propose(legs, present));
        }

        private async Task<List<PublishedDay>> DaysAsync(GetExperience request, CancellationToken cancellation)
        {
            // A vault's own date is at most a day from UTC's.
            var now = clock.GetCurrentInstant();
            var dates = Enumerable.Range(-1, (7 * request.Weeks) + 3).Select(ago => now.InUtc().Date.PlusDays(-ago));
            await using var session = journal.Read();
            var states = await DayRecord.LoadManyAsync(session, dates.Select(date => new DayPath(request.Vault, date)), cancellation);
            var recent = states.Where(day => day.Closed.Times.Opens > now - Duration.FromDays(7 * request.Weeks));
            return [.. recent.Select(PublishedDay.Of).OfType<PublishedDay>().OrderBy(day => day.Date)];
        }

        private async Task<Network> PresentAsync(string? version, PublishedDay last, CancellationToken cancellation)
        {
            try
            {
                return (await networks.GetAsync(version ?? last.State.Closed.Network, cancellation)).Network;
            }
            catch (Exception unknown) when (version is not null && unknown is BlobMissingException or InvalidDataException)
            {
                throw new BadInputException("network", "is not a version of a network; give the 'version' that the vault answers with");
            }
        }
    }
}

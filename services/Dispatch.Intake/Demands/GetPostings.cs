using Dispatch.Api;
using Dispatch.Platform;
using MediatR;
using NodaTime;

namespace Dispatch.Intake;

internal sealed record GetPostings(DayPath Day) : IRequest<Postings>
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks, IClock clock) : IRequestHandler<GetPostings, Postings>
    {
        public async Task<Postings> Handle(GetPostings request, CancellationToken cancellationToken)
        {
            var (day, date) = (request.Day, request.Day.Date);
            await using var session = journal.Read();
            var calendar = await session.LoadAsync<Calendar>(day.Vault, cancellationToken)
                ?? throw new RefusedException(IntakeRules.NoNetwork(day.Vault));
            var sites = (await networks.GetAsync(calendar.Network.Network, cancellationToken)).Network.Sites;
            var editors = (await DaySheet.LoadAsync(calendar, day, networks, session, cancellationToken)).Slips.ToDictionary(slip =>
                slip.Id, slip => slip.Editors);
            string[] Where(Func<string, bool> edited) =>
                [.. sites.Select(site => site.Id).Where(site => editors.GetValueOrDefault(DemandSlip.IdOf(day, site), []).Any(edited))];
            return new(
                calendar.CutOffOf(date),
                calendar.IsClosed(date)
                    || (calendar.Open(date) is not { Reopened: true } && clock.GetCurrentInstant() >= calendar.CutOffOf(date)),
                Where(by => by is not (DaySheet.ByStanding or DaySheet.ByCarryOver)),
                [.. sites.Where(site => site.Hours.On(date).Count > 0).Select(site => site.Id).Except(Where(_ => true))],
                Where(by => by == DaySheet.ByStanding),
                Where(by => by == DaySheet.ByCarryOver));
        }
    }
}

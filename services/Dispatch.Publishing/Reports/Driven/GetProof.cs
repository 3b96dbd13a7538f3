using Dispatch.Api.Custody;
using Dispatch.Api.Reasons;
using Dispatch.Api.Reports;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing.Reports.Driven;

[OpenTo(Role.Manager, Role.Dispatcher, Role.Branch)]
internal sealed record GetProof(DayPath Day, string Site) : IRequest<ProofOfDelivery>, IDayRequest
{
    internal sealed class Handler(Journal<VaultBook> journal, NetworkStore networks, IClock clock)
        : IRequestHandler<GetProof, ProofOfDelivery>
    {
        public async Task<ProofOfDelivery> Handle(GetProof request, CancellationToken cancellationToken)
        {
            var (path, site) = request;
            await using var session = journal.Read();
            var state = await DayRecord.LoadAsync(session, path, cancellationToken);
            if (clock.GetCurrentInstant() < state?.Closed.Times.Closes)
            {
                throw new RefusedException(Refusal.Conflict(WhyRefused.DayNotOver()));
            }

            var day = PublishedDay.Required(state);
            var visits = new List<ProvenVisit>();
            foreach (var visit in Visits.Of(day).Where(visit => visit.Site == site && (visit.IsServed || visit.Receipt is not null)))
            {
                var signature = visit.Receipt is { Means: StatementMeans.Signature }
                    ? await session.LoadAsync<SignatureRecord>(SignatureRecord.IdOf(path.Key, site, visit.Number), cancellationToken)
                    : null;
                var orders = visit.Stop.Consignments.Select(day.OrderOf);
                visits.Add(new([.. orders], visit.Log.Plan.Vehicle, ByCrew(visit), BySite(day, visit, signature)));
            }

            if (visits.Count == 0)
            {
                throw new RefusedException(Refusal.NotFound(WhyRefused.NothingToProve(site)));
            }

            var network = await networks.OfDayAsync(day.State, cancellationToken);
            var place = network.SiteOf(site)!;
            int open = day.State.CustodyLog().Cases.Count(each => each.IsOpen() && each.Opened.Difference.Site == site);
            return new(
                day.Date, network.TimeZone.Id, network.Vault.Name ?? network.Vault.Id, site, place.Name, place.Address,
                network.Money.Currency, visits, open);
        }

        private static ProofByCrew? ByCrew(Visit visit) => visit.Report is not { } report ? null : new(
            visit.Log.Crew, report.Time, report.Delivered ?? 0, report.Collected ?? 0, report.Seals ?? [], report.CollectedSeals ?? [],
            report.ReceivedBy, report.Failed, report.Stamp?.By, report.Stamp?.At,
            Corrected: visit.Log.Reports.Count(each => each.Site == visit.Site) > 1, FromPaper: report.Paper == true);

        private static ProofBySite? BySite(PublishedDay day, Visit visit, SignatureRecord? signature) => visit.Receipt is not { } receipt
            ? null
            : new(
                receipt.Received, receipt.HandedOver, receipt.Means, receipt.Stamp.By, receipt.Stamp.At,
                Corrected: day.State.CustodyLog().ReceiptsOf(visit.Site, visit.Number).Count > 1, receipt.Dispute, receipt.SignedBy,
                signature?.Path);
    }
}

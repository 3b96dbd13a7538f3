using Dispatch.Api.Audit;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;
using Npgsql;

namespace Dispatch.Publishing.Audit.Verification;

[OpenTo(Role.Auditor)]
internal sealed record VerifyHistory(string Vault) : IRequest<AuditView>
{
    internal sealed class Handler(NpgsqlDataSource database, IClock clock) : IRequestHandler<VerifyHistory, AuditView>
    {
        public async Task<AuditView> Handle(VerifyHistory request, CancellationToken cancellationToken)
        {
            var report = await HistoryAudit.VerifyAsync(database, request.Vault, clock.GetCurrentInstant(), cancellationToken);
            var faultyEvents = await LocateAsync(request.Vault, report.Findings, cancellationToken);
            return new AuditView(
                [.. report.Heads.Select(last => last.AsHead())], report.DaysChecked, report.DrawsRecomputed, report.DrawsSealed,
                report.Faults, faultyEvents);
        }

        private async Task<List<FaultyEvent>> LocateAsync(
            string vault, IReadOnlyList<AuditFinding> findings, CancellationToken cancellation)
        {
            var located = new List<FaultyEvent>();
            var days = await JournalDays.LoadAsync(database, vault, cancellation);
            foreach (var stream in findings.Index().Where(each => each.Item.Service is not null).GroupBy(each => each.Item.Service!))
            {
                var dates = await days.DatesOfAsync(stream.Key, [.. stream.Select(each => each.Item.Version)], cancellation);
                foreach (var (index, finding) in stream.Where(each => dates.ContainsKey(each.Item.Version)))
                {
                    located.Add(new FaultyEvent(index, stream.Key, finding.Version, dates[finding.Version]));
                }
            }

            return [.. located.OrderBy(faulty => faulty.Fault)];
        }
    }
}

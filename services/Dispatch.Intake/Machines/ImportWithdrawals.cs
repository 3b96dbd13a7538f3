using Dispatch.Api.Networks;
using Dispatch.Intake.Networks;
using Dispatch.Intake.Uploads;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Sheets.Imports;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Machines;

/// <summary>Records every day of a file in one commit, and proposes again. What the file leaves out stays as it was.</summary>
[OpenTo(Role.Integration, Role.Dispatcher)]
internal sealed record ImportWithdrawals(Upload Upload) : IRequest<ImportReport>
{
    // Years of a whole network would make an answer larger than the file.
    private const int MostRowsShown = 100;

    // A sheet's balance is that of its day's end, but today's is that of now.
    private static MachineDay DayOf(DailyFigures row, DateTimeZone zone, Instant now)
    {
        var at = Instant.Min(zone.AtStartOfDay(row.Date.PlusDays(1)).ToInstant(), now);
        return new(row.Date, row.Withdrawn, row.Balance is { } cash ? new(cash, at) : null);
    }

    internal sealed class Handler(CurrentNetwork current, MachineRecorder recorder, Proposer proposer, IClock clock)
        : IRequestHandler<ImportWithdrawals, ImportReport>
    {
        public async Task<ImportReport> Handle(ImportWithdrawals request, CancellationToken cancellationToken)
        {
            var upload = request.Upload;
            var (calendar, network) = await current.OfAsync(upload.Vault, cancellationToken);
            var now = clock.GetCurrentInstant();
            var imported = WithdrawalImport.Read(upload.File, upload.Options, network.Sites, now.InZone(network.TimeZone).Date);
            var rows = imported.Items.Where(row => row is not { Withdrawn: null, Balance: null }).ToList();
            var news = rows.ToLookup(row => row.Site, row => DayOf(row, network.TimeZone, now));
            var report = ImportReports.Of(upload, imported, [.. rows.Take(MostRowsShown)]);
            await recorder.DecideAsync(upload.Vault, upload.Caller.Origin, async (_, session) =>
            {
                var logs = await MachineLog.LoadAsync(session, upload.Vault, news.Select(site => site.Key), cancellationToken);
                var reports = news.Select(site => new MachineReported(site.Key, logs[site.Key].ChangedBy(site))).ToList();
                reports.RemoveAll(reported => reported.Days.Count == 0);
                int written = reports.Sum(reported => reported.Days.Count);
                int added = reports.Sum(each => each.Days.ExceptBy(logs[each.Site].Days.Select(day => day.Date), day => day.Date).Count());
                report = report with { Added = added, Changed = written - added, Unchanged = rows.Count - written };
                return upload.Preview ? Decision.Nothing : Decision.Record([.. reports]);
            }, cancellationToken);

            if (!upload.Preview)
            {
                await proposer.ProposeAsync(calendar, upload.Caller.Origin, cancellationToken);
            }

            return report;
        }
    }
}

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
    private static MachineDay DayOf(DailyFigures row, MachineLog log, DateTimeZone zone, Instant now)
    {
        var end = zone.AtStartOfDay(row.Date.PlusDays(1)).ToInstant();

        // Today's balance sent again is no new reading: a later time would lose a delivery that came between the two.
        bool isRepeat = now < end && log.Days.Any(day => day.Date == row.Date && day.Reading?.Cash == row.Balance);
        return new(row.Date, row.Withdrawn, row.Balance is { } cash && !isRepeat ? new(cash, Instant.Min(end, now)) : null);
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
            var news = rows.ToLookup(row => row.Site);
            var report = ImportReports.Of(upload, imported, [.. rows.Take(MostRowsShown)]);
            await recorder.DecideAsync(upload.Vault, upload.Caller.Origin, async (_, session) =>
            {
                var logs = await MachineLog.LoadAsync(session, upload.Vault, news.Select(site => site.Key), cancellationToken);
                var reports = (
                    from site in news
                    let log = logs[site.Key]
                    let days = site.Select(row => DayOf(row, log, network.TimeZone, now))
                    select new MachineReported(site.Key, log.ChangedBy(days))).ToList();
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

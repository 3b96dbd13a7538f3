using Dispatch.Api.Networks;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Intake.Uploads;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Sheets.Imports;
using MediatR;

namespace Dispatch.Intake.Demands;

/// <summary>Posts every demand of a file in one commit. Sites that the file does not list keep what they posted.</summary>
[OpenTo(Role.Dispatcher)]
internal sealed record ImportDemands(Upload Upload) : IRequest<ImportReport>
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks, DemandSheetLoader sheets)
        : IRequestHandler<ImportDemands, ImportReport>
    {
        public async Task<ImportReport> Handle(ImportDemands request, CancellationToken cancellationToken)
        {
            var upload = request.Upload;
            ImportReport? report = null;
            await journal.DecideIfKnownAsync(upload.Vault, upload.Caller.Origin, async (calendar, now, session) =>
            {
                var network = (await networks.GetAsync(calendar.Network.Network, cancellationToken)).Network;
                var imported = DemandImport.Read(upload.File, upload.Options, network.Sites, network.Money);
                var days = DemandImport.Days(imported.Items, upload.File.Name);
                if (DemandRules.TooManyDays(calendar, days.Select(day => day.Date)) is { } refusal)
                {
                    return refusal;
                }

                var usual = await UsualDemands.LoadAsync(session, upload.Vault, cancellationToken);
                var rows = new List<UploadedDemand>();
                foreach (var day in days)
                {
                    var sheet = await sheets.LoadAsync(session, calendar, day.Date, cancellationToken);
                    rows.AddRange(UploadedDemand.Against(sheet, usual, day.Demands, upload.Caller.Subject, now));
                }

                report = UploadedDemand.Counted(ImportReports.Of(upload, imported, ImportForms.Of(imported.Items, areValued: true)), rows);
                var decision = UploadedDemand.Decide(rows, upload.Seen);
                return upload.Preview ? decision with { Events = [] } : decision;
            }, cancellationToken);
            return report!;
        }
    }
}

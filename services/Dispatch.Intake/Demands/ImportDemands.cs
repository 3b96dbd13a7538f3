using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Formats;
using Dispatch.Platform;
using Dispatch.Sheets;
using Marten;
using MediatR;
using NodaTime;

namespace Dispatch.Intake;

/// <summary>Posts every demand of a sheet in one commit. Sites that the sheet does not list keep what they posted.</summary>
internal sealed record ImportDemands(Upload Upload) : IRequest<ImportReport>
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks) : IRequestHandler<ImportDemands, ImportReport>
    {
        public async Task<ImportReport> Handle(ImportDemands request, CancellationToken cancellationToken)
        {
            var upload = request.Upload;
            ImportReport? report = null;
            await journal.DecideAsync(upload.Vault, upload.Caller.Origin, async (calendar, now, session) =>
            {
                if (calendar is null)
                {
                    return IntakeRules.NoNetwork(upload.Vault);
                }

                var network = (await networks.GetAsync(calendar.Network.Network, cancellationToken)).Network;
                var imported = DemandImport.Read(upload.File, upload.Options, network.Sites);
                var decision = await DecideAsync(
                    upload, DemandImport.Days(imported.Items, upload.File.Name), calendar, now, session, cancellationToken);
                report = ImportReports.Of(upload, imported, ImportForms.Of(imported.Items)) with
                {
                    Added = decision.Events.OfType<DemandPosted>().Count(),
                    Changed = decision.Events.OfType<DemandCorrected>().Count(),
                    Unchanged = imported.Items.Count - decision.Events.Count,
                };
                return upload.Preview ? decision with { Events = [] } : decision;
            }, cancellationToken);
            return report!;
        }

        private static async Task<Decision> DecideAsync(
            Upload upload, IEnumerable<DayDemands> days, Calendar calendar, Instant now, IQuerySession session,
                CancellationToken cancellation)
        {
            if (IntakeRules.TooManyDays(calendar, days.Select(day => day.Date)) is { } refusal)
            {
                return refusal;
            }

            var decisions = new List<Decision>();
            foreach (var (date, demands) in days)
            {
                var slips = await DemandSlip.OfDayAsync(session, new DayPath(upload.Vault, date), cancellation);
                var current = slips.Select(slip => slip.Demand).OfType<Demand>().ToDictionary(demand => demand.Site);
                decisions.AddRange(demands.Select(demand =>
                    IntakeRules.Post(calendar, current.GetValueOrDefault(demand.Site), date, demand, upload.Caller.Subject, now)));
            }

            return decisions.Find(decision => decision.Refusal is not null)
                ?? Decision.Record([.. decisions.SelectMany(decision => decision.Events)]);
        }
    }
}

using Dispatch.Api.Demands;
using Dispatch.Api.Networks;
using Dispatch.Api.Reasons;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Intake.Uploads;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Sheets.Imports;
using MediatR;

namespace Dispatch.Intake.Demands;

/// <summary>Sets every standing demand of a file in one commit. Sites that the file does not list keep theirs.</summary>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record ImportStandingDemands(Upload Upload) : IRequest<ImportReport>
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks) : IRequestHandler<ImportStandingDemands, ImportReport>
    {
        public async Task<ImportReport> Handle(ImportStandingDemands request, CancellationToken cancellationToken)
        {
            var upload = request.Upload;
            ImportReport? report = null;
            await journal.DecideIfKnownAsync(upload.Vault, upload.Caller.Origin, async (calendar, now, session) =>
            {
                var network = (await networks.GetAsync(calendar.Network.Network, cancellationToken)).Network;
                var imported = DemandImport.ReadStanding(upload.File, upload.Options, network);
                var unposted = await UnpostedDemands.LoadAsync(session, upload.Vault, cancellationToken);
                var known = unposted.Standing.ToDictionary(standing => standing.Demand.Site);
                var rows = imported.Items.Select(read =>
                {
                    var before = known.GetValueOrDefault(read.Demand.Site);
                    var demand = before is null ? read.Demand : UnnamedFields.Kept(imported, read.Demand, before.Demand);
                    var weekdays = read.Weekdays ?? before?.Weekdays ?? Enum.GetValues<DayOfWeek>();
                    return new Row(before, new(demand, weekdays, calendar.FirstBeforeCutOff(now), upload.Caller.Subject));
                }).ToList();

                object[] items = [.. rows.Select(row => StandingDemandView.Of(row.After.Demand, row.After.Weekdays))];
                report = Counted(ImportReports.Of(upload, imported, items), rows) with
                {
                    Flags = [.. StandingDemandRules.AboveLimits(network, rows.Select(row => row.After))],
                };
                object[] events = [.. rows.SelectMany(row => row.Events)];
                return events.Length == 0 || upload.Seen.HoldsFor(report.Version, exists: true)
                    ? Decision.Record(upload.Preview ? [] : events)
                    : Refusal.Outdated(WhyOutdated.Upload());
            }, cancellationToken);
            return report!;
        }

        private static ImportReport Counted(ImportReport report, List<Row> rows)
        {
            string[] changed = [.. rows.Where(row => row is { Before: not null, Events.Count: > 0 }).Select(row => row.After.Demand.Site)];
            return report with
            {
                Added = rows.Count(row => row.Before is null),
                Changed = changed.Length,
                ChangedIds = changed,
                Unchanged = rows.Count(row => row.Events.Count == 0),
                Version = Precondition.VersionOf(rows.Select(row => StandingDemandRules.VersionOf(row.Before))),
            };
        }
    }

    private sealed record Row(StandingDemand? Before, StandingDemand After)
    {
        public IReadOnlyList<object> Events { get; } = StandingDemandRules.Set(Before, After, Precondition.None).Events;
    }
}

using Dispatch.Platform.Events;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Custody.Decisions;

internal static class PaperSheetRules
{
    /// <summary>
    /// A crew's reports as a dispatcher reads them from its sheet, all or none. Each is marked as from paper, and replaces a report that
    /// stands only with a higher revision.
    /// </summary>
    public static Decision KeyIn(PublishedDay day, string vehicle, int trip, IReadOnlyList<CrewReport> reports, Stamp stamp)
    {
        List<object> events = [];
        foreach (var report in reports)
        {
            var standing = day.Log.Find(vehicle, trip)?.Said(report.Kind, report.Site);
            if (standing?.Repeats(report with { Revision = standing.Revision }) is true)
            {
                continue;
            }

            var keyed = report with { Stamp = stamp, Paper = true };
            var decision = ReportRules.Report(day, vehicle, trip, version: null, keyed, stamp.At, overwrite: false);
            if (decision.Refusal is not null)
            {
                return decision;
            }

            events.AddRange(decision.Events);
            day = day.After(decision.Events);
        }

        return Decision.Record(events);
    }
}

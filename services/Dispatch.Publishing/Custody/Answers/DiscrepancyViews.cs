using Dispatch.Api.Custody;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Custody.Answers;

internal static class DiscrepancyViews
{
    public static List<Discrepancy> Of(DayState day, Caller reader, Instant now)
    {
        var differences = Differences.Of(day);

        // Who said what and when traces a route, and a case opens at the moment of a visit.
        bool showsStatements = reader.Role == Role.Dispatcher || now >= day.Closed.Times.Closes;
        Discrepancy ViewOf(DiscrepancyCase each)
        {
            var about = each.Opened.Difference;
            var handover = new Handover(day, about);
            var statements = handover.Statements();
            return new(
                new CaseId(day.Date, each.Opened.Case).ToString(), day.Date, about.Kind, about.Amount, each.IsOpen(),
                Stands: Discrepancies.StandingFor(each, differences).Count > 0, new(about.ExpectedAs, about.Expected),
                new(about.StatedAs, about.Stated))
            {
                OpenedAt = showsStatements ? each.Opened.At : null,
                Site = about.Site,
                Vehicle = about.Vehicle,
                Trip = about.Trip,
                MissingSeals = about.MissingSeals,
                UnexpectedSeals = about.UnexpectedSeals,
                Dispute = about.Dispute,
                Statements = showsStatements ? statements : [],
                Revision = statements.Count,
                IsOwn = handover.HasParty(Stamp.Of(reader, now).By),
                Resolution = each.Resolved is { } resolved ? new(resolved.Reason, resolved.Stamp.By, resolved.Stamp.At) : null,
            };
        }

        return [.. day.CustodyLog().Cases.Select(ViewOf)];
    }
}

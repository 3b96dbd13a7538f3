using Dispatch.Contracts;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>What a visit gave and took in the end, as far as is known. A higher revision replaces a lower.</summary>
internal sealed record VisitSettled(string Vehicle, int Trip, string Site, int Revision, SettledAmounts Outcome) : TripEvent(Vehicle, Trip)
{
    public static VisitConfirmed MessageOf(string vault, VisitSettled visit) => new(
        vault, visit.Date, visit.Site, visit.Vehicle, visit.Trip, visit.Revision, visit.Outcome.Moved.Deliver, visit.Outcome.Moved.Collect)
    {
        OrderedDeliver = visit.Outcome.Ordered.Deliver,
        OrderedCollect = visit.Outcome.Ordered.Collect,
        At = visit.Outcome.At,
        Failed = visit.Outcome.Failed,
    };
}

internal sealed record SettledAmounts(Amounts Ordered, Amounts Moved, Instant At, bool Failed);

/// <summary>Which of a trip's visits Intake must hear of. One that went as ordered matters to it only at a cash machine.</summary>
internal static class VisitFindings
{
    public static IEnumerable<OperationsEvent> Of(PublishedDay day, Network network, TripLog log)
    {
        foreach (var (stop, report) in log.Outcomes().Where(outcome => outcome.Report is not null))
        {
            var outcome = OutcomeOf(day, stop, report!);
            var told = log.Settled.FirstOrDefault(visit => visit.Site == stop.Site);
            bool isMachine = network.SiteOf(stop.Site)?.Kind == SiteKind.Atm;
            bool differsFromOrder = !outcome.Failed && outcome.Moved != outcome.Ordered;
            if (told is null ? isMachine || differsFromOrder : told.Outcome != outcome)
            {
                yield return new VisitSettled(log.Plan.Vehicle, log.Plan.Number, stop.Site, (told?.Revision ?? 0) + 1, outcome);
            }
        }
    }

    private static SettledAmounts OutcomeOf(PublishedDay day, TripStop stop, CrewReport report)
    {
        bool failed = report.Failed is not null;
        var moved = failed ? Amounts.None : new(report.Delivered ?? 0, report.Collected ?? 0);
        return new(Amounts.Of(stop.Consignments), moved, day.Clock.InstantOf(report.Time ?? stop.Start), failed);
    }
}

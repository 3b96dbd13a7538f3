using Dispatch.Contracts;
using Dispatch.Domain.Networks;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>What a visit gave and took in the end, as far as is known. A higher revision replaces a lower.</summary>
internal sealed record VisitSettled(string Vehicle, int Trip, string Site, int Revision, SettledAmounts Outcome) : TripEvent(Vehicle, Trip)
{
    public static VisitConfirmed MessageOf(string vault, VisitSettled visit) => new(
        vault, visit.Date, visit.Site, visit.Vehicle, visit.Trip, visit.Revision, visit.Outcome.Moved.Deliver, visit.Outcome.Moved.Collect)
    { At = visit.Outcome.At };
}

internal sealed record SettledAmounts(Amounts Ordered, Amounts Moved, Instant At, bool Failed);

/// <summary>Which of a trip's visits Intake must hear of. One that went as ordered matters to it only at a cash machine.</summary>
internal static class VisitFindings
{
    public static IEnumerable<OperationsEvent> Of(PublishedDay day, Network network, TripLog log)
    {
        foreach (var made in Visits.Of(day).Where(each => each.Log.Plan.Key() == log.Plan.Key() && each.Given is not null))
        {
            var stop = made.Stop;
            var outcome = OutcomeOf(day, made);
            var told = log.Settled.FirstOrDefault(visit => visit.Site == stop.Site);
            bool isMachine = network.SiteOf(stop.Site)?.Kind == SiteKind.Atm;
            bool differsFromOrder = !outcome.Failed && outcome.Moved != outcome.Ordered;
            if (told is null ? isMachine || differsFromOrder : told.Outcome != outcome)
            {
                yield return new VisitSettled(log.Plan.Vehicle, log.Plan.Number, stop.Site, (told?.Revision ?? 0) + 1, outcome);
            }
        }
    }

    private static SettledAmounts OutcomeOf(PublishedDay day, Visit visit)
    {
        var moved = new Amounts(visit.Given ?? 0, visit.Taken ?? 0);
        bool failed = visit.Report?.Failed is not null && moved == Amounts.None;
        return new(Amounts.Of(visit.Stop.Consignments), moved, day.Clock.InstantOf(visit.Report?.Time ?? visit.Stop.Start), failed);
    }
}

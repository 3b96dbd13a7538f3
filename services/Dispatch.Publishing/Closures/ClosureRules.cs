using Dispatch.Platform.Events;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Closures;

/// <summary>What closing a street, or opening it again, does to a vault's days, as pure functions.</summary>
internal static class ClosureRules
{
    public static Decision Close(VaultBook book, StreetClosed closure) =>
        book.Closures.Contains(closure) ? Decision.Nothing : WithPlanningsAbandoned(book, closure, closure.Reason, closure.By);

    public static Decision Lift(VaultBook book, string id, string reason, string by) => book.Closures.Any(known => known.Closure == id)
        ? WithPlanningsAbandoned(book, new ClosureLifted(id, by), reason, by)
        : Decision.Nothing;

    public static Decision Apply(VaultBook book, PublishedDay day, string reason, string by)
    {
        var closed = book.ClosedStreetsOn(day.Date);
        return closed.SequenceEqual(day.Log.ClosedStreets) ? Decision.Nothing : day.Record(new ClosuresApplied(closed, reason, by));
    }

    private static bool Holds(VaultBook book, DrawCommitted commitment) =>
        book.ClosedStreetsOn(commitment.Date).SequenceEqual(commitment.ClosedStreets ?? []);

    // A lottery is made and checked for the streets of its commitment, so a day that is not published starts afresh.
    private static Decision WithPlanningsAbandoned(VaultBook book, object news, string reason, string by)
    {
        var after = book.After(news);
        var abandoned = book.Unfinished.Where(day => day.Commitment is { } commitment && !Holds(after, commitment))
            .Select(day => new PlanningAbandoned(day.Date, day.Commitment!.Planning, reason, by, day.Closed.Times.Closes));
        return Decision.Record([news, .. abandoned]);
    }
}

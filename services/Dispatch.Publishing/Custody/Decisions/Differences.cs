using Dispatch.Api.Custody;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Custody.Decisions;

/// <summary>
/// Where a day's figures part, by the statements that stand. Each figure is held against the one before it, so a loss shows at the
/// handover where it arose and at no later one. Silence is never a difference: a party may be offline, or may not use Dispatch at all.
/// </summary>
internal static class Differences
{
    public static List<Difference> Of(DayState state)
    {
        NewerFormatException.ThrowIfAbove(state.Closed.RulesVersion, RulesVersions.Current, "The set of rules");
        var found = state.CustodyLog().StandingPackings().Select(OfPacking);
        if (PublishedDay.Of(state) is { } published)
        {
            var day = new CustodyDay(published);
            found = found.Concat(published.Log.Trips.SelectMany(trip => OfTrip(day, trip)));
        }

        return [.. found.Where(difference => difference.IsReal())];
    }

    public static CrewToVault ReturnOf(CustodyDay day, TripLog trip)
    {
        var load = new VaultToCrew(day, trip);
        return new(day, load, DoorsOf(day, load));
    }

    private static Difference OfPacking(BagsPacked packing) =>
        new(DiscrepancyKind.Packing, Figure.Ordered, packing.Ordered, Figure.Packed, packing.Total()) { Site = packing.Site };

    private static List<CrewToBranch> DoorsOf(CustodyDay day, VaultToCrew load) =>
        [.. day.VisitsOf(load.Trip).Select(visit => new CrewToBranch(day, load, visit))];

    private static List<Difference> OfTrip(CustodyDay day, TripLog trip)
    {
        var load = new VaultToCrew(day, trip);
        var doors = DoorsOf(day, load);
        var byCrew = load.ByCrew();
        var atDoors = doors.SelectMany(door => door.Differences());
        List<Difference> found = [load.ByTeller(), byCrew, .. atDoors, .. new CrewToVault(day, load, doors).Differences()];

        // A load and a delivery that are short by the same amount are one loss. It stays with whichever was heard of first.
        if (found.Find(difference => IsShortLike(difference, byCrew)) is { } delivery)
        {
            bool HasCase(Difference difference) =>
                day.Log.Cases.Any(each => Discrepancies.AreOfOneLoss(each.Opened.Difference, difference));
            found.Remove(HasCase(delivery) && !HasCase(byCrew) ? byCrew : delivery);
        }

        return found;
    }

    private static bool IsShortLike(Difference delivery, Difference load) =>
        delivery is { Kind: DiscrepancyKind.Delivery, ExpectedAs: Figure.Ordered or Figure.Packed }
        && load.Stated < load.Expected
        && delivery.Expected - delivery.Stated == load.Expected - load.Stated
        && !delivery.Seals().Any()
        && !load.Seals().Any();
}

using Dispatch.Api.Operations;
using Dispatch.Domain.Changes;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Streets;
using Dispatch.Domain.Time;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>A dispatcher's move with its paths, and with the times drawn that the dispatcher did not give.</summary>
/// <param name="Rules">With the paths that it adds.</param>
internal sealed record DrawnMove(PlanningDay Rules, IReadOnlyList<Trip> Changed)
{
    /// <param name="earlier">The trips of the moves that are waiting.</param>
    /// <param name="moved">The trips that this move touches, at their earliest times.</param>
    public static DrawnMove Of(
        PublishedDay day, PlanningDay planningDay, Situation situation, IReadOnlyList<Trip> earlier, IReadOnlyList<Trip> moved, Move move,
        string seed)
    {
        var before = Trip.Merge(situation.Trips, earlier);
        var retimed = moved.Select(trip => new ChangedTrip(trip, before.FirstOrDefault(was => was.Key() == trip.Key())))
            .Where(each => each.Was is null || !TimesOf(each.Trip).SequenceEqual(TimesOf(each.Was)))
            .ToList();
        var others = moved.UnionBy(earlier, trip => trip.Key()).ExceptBy(retimed.Select(each => each.Trip.Key()), trip => trip.Key());

        // A pin without a time holds the time that is drawn, and not the earliest.
        var streets = new OpenStreets(planningDay, situation.ClosedStreets);
        var drawn = new ChangeDrawer(streets, situation, day.Waivers(), new(seed))
            .Draw(retimed.ConvertAll(PinnedIfTimed), others);
        ChangedTrip PinnedIfTimed(ChangedTrip each) => each with { Trip = ManualMove.Pin(each.Trip, move.Site, move.Start is not null) };
        Trip AsDrawn(Trip trip) =>
            ManualMove.Pin(drawn.First(same => same.Key() == trip.Key()), move.Site, trip.StopAt(move.Site)?.Pinned is true);

        var (trips, added) = streets.Keep(moved.Select(AsDrawn));
        return new(planningDay.With([.. planningDay.Paths, .. added]), trips);
    }

    private static IEnumerable<(string, ClockTime)> TimesOf(Trip trip) => trip.Stops.Select(stop => (stop.Site, stop.Start));
}

using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Streets;

namespace Dispatch.Domain.Changes;

/// <summary>A trip that a change has timed, and the trip whose drawn times and paths it should keep; null if it is all new.</summary>
internal sealed record ChangedTrip(Trip Trip, Trip? Was);

/// <summary>
/// Gives a change's trips their last times and paths. It keeps what the lottery drew wherever that still fits, and draws the rest, because
/// the earliest time and the quickest path are what a robber would guess. No draw adds a waiver, or makes one greater.
/// </summary>
internal sealed class ChangeDrawer(OpenStreets streets, Situation before, WaiversInForce waivers, SecretDraws draws)
{
    private const int PathDraws = 4;
    private const int TimeDraws = 40;
    private const int MostPaidWatches = 2;

    private List<Trip> _changed = [];

    private PlanningDay Day => streets.Day;

    private int WatchSeconds => Watches.Of(Day.Network.Rules).Seconds;

    /// <param name="others">Trips of the same change that stay as they are.</param>
    /// <returns>The whole change.</returns>
    public IReadOnlyList<Trip> Draw(IReadOnlyList<ChangedTrip> trips, IEnumerable<Trip> others)
    {
        _changed = [.. trips.Select(each => each.Trip), .. others];
        for (int at = 0; at < trips.Count; at++)
        {
            var trip = WithQuickestPaths(trips[at].Trip);
            _changed[at] = trip;
            bool hasChoice = Day.Network.PlaysAmbush && trip.Stops.Count > 0 && trip.FixedLegs <= trip.Stops.Count;
            _changed[at] = hasChoice ? Drawn(trip, trips[at].Was) : trip;
        }

        return _changed;
    }

    private static Trip Holding(Trip trip, Trip was, int stops)
    {
        TripStop Held(TripStop stop, int at) => at < stops && !stop.Pinned && was.StopAt(stop.Site) is { } drawn
            ? stop with { Start = drawn.Start, Pinned = true }
            : stop;
        return trip with { Stops = [.. trip.Stops.Select(Held)] };
    }

    private static Trip WithPinsOf(Trip pins, Trip trip) =>
        trip with { Stops = [.. trip.Stops.Zip(pins.Stops, (stop, same) => stop with { Pinned = same.Pinned })] };

    // Such paths take the time that the trip was timed with. Should rounding part the two, it is timed again.
    private Trip WithQuickestPaths(Trip trip)
    {
        var laid = streets.WithPaths(trip) ?? trip;
        return streets.LegsAhead(laid).Any(leg => leg.WaitSeconds < 0) ? Time(laid) ?? laid : laid;
    }

    private Trip Drawn(Trip plain, Trip? was)
    {
        var allowed = waivers.NewAfter(Day, _changed).ConvertAll(miss => miss.Waiver);
        bool IsGood(Trip trip) =>
            KeepsEmergenciesPrompt(plain, was, trip) && LeavesTimeToLoad(trip) && AddsNoWaiver(trip, allowed);

        return WithDrawnPaths(plain, was).Append(plain).SelectMany(trip => Timings(trip, was)).FirstOrDefault(IsGood) ?? plain;
    }

    private IEnumerable<Trip> WithDrawnPaths(Trip trip, Trip? was)
    {
        var kept = was is null ? [] : streets.LegsAhead(was).Select(leg => leg.Path).ToHashSet();
        var choices = streets.LegsAhead(trip).Where(leg => !kept.Contains(leg.Path))
            .Select(leg => (leg.Index, Paths: streets.GoodPaths(leg.Link, draws)))
            .Where(leg => leg.Paths.Count > 1)
            .ToList();
        for (int draw = 0; draw < PathDraws && choices.Count > 0; draw++)
        {
            yield return choices.Aggregate(trip, (drawn, leg) => drawn.WithPath(leg.Index, draws.OneOf(leg.Paths)));
        }
    }

    /// <summary>The ways to time a trip, those first that keep most of its drawn times.</summary>
    private IEnumerable<Trip> Timings(Trip trip, Trip? was)
    {
        if (Time(trip) is not { } earliest)
        {
            return [];
        }

        if (trip.HasLeft())
        {
            return [earliest];
        }

        if (was is null || was.HasLeft())
        {
            return AtDrawnDepartures(earliest).Append(earliest);
        }

        var keepingDeparture = earliest.Depart == was.Depart ? new[] { earliest } : [];
        return AtKeptTimes(earliest, was).Concat(keepingDeparture).Concat(AtDrawnDepartures(earliest)).Append(earliest);
    }

    // Every stop that it had, or else those before the first difference. No crew is called out earlier for it.
    private IEnumerable<Trip> AtKeptTimes(Trip trip, Trip was)
    {
        int same = trip.Stops.Zip(was.Stops)
            .TakeWhile(pair => (pair.First.Site, pair.First.Path) == (pair.Second.Site, pair.Second.Path))
            .Count();
        int soonest = Math.Min(Day.Clock.Elapsed(trip.Depart), Day.Clock.Elapsed(was.Depart));
        bool sharesStop = trip.Stops.Any(stop => was.StopAt(stop.Site) is not null);
        foreach (int stops in new[] { trip.Stops.Count, same }.Where(stops => sharesStop && stops > 0))
        {
            if (Time(Holding(trip, was, stops)) is { } held && Day.Clock.Elapsed(held.Depart) >= soonest)
            {
                yield return WithPinsOf(trip, held);
            }
        }
    }

    // A departure that the timetabler had to put off lies on the edge of some window, where a robber would look first.
    private IEnumerable<Trip> AtDrawnDepartures(Trip earliest)
    {
        int first = Day.Clock.Elapsed(earliest.Depart);
        var van = Day.VehicleOf(earliest.Vehicle)!;
        int spareSeconds = Day.HoursOf(van).Last - Day.Clock.Elapsed(earliest.Return);

        // A crew that is at work already waits at the vault, which costs wages and lengthens its day.
        bool waitingCounts = earliest.Number > 1 && (van.Costs?.PerHour > 0 || Day.Network.Rules.DutySpreadMinutes > 0);
        spareSeconds = waitingCounts ? Math.Min(spareSeconds, MostPaidWatches * WatchSeconds) : spareSeconds;
        for (int spread = spareSeconds; spread > 0; spread /= 4)
        {
            for (int draw = 0; draw < TimeDraws; draw++)
            {
                var departs = Day.Clock.Reading(first + draws.Between(0, spread));
                if (Time(earliest with { Depart = departs }) is { } timed && timed.Depart == departs)
                {
                    yield return timed;
                }
            }
        }
    }

    private bool KeepsEmergenciesPrompt(Trip plain, Trip? was, Trip drawn) => plain.Stops.Zip(drawn.Stops).All(pair =>
        !pair.First.Consignments.Except(was?.Consignments() ?? []).Any(consignment => consignment.IsEmergency)
        || Day.Clock.Elapsed(pair.Second.Start) <= Day.Clock.Elapsed(pair.First.Start) + WatchSeconds);

    private bool LeavesTimeToLoad(Trip trip) => Trip.Merge(before.Trips, _changed)
        .All(later => later.Vehicle != trip.Vehicle || later.Number <= trip.Number || Duty.HasTimeToLoad(Day, trip, later));

    private bool AddsNoWaiver(Trip trip, List<Waiver> allowed) =>
        waivers.NewAfter(Day, [.. _changed.Select(other => other.Key() == trip.Key() ? trip : other)])
            .TrueForAll(miss => miss.Waiver.IsCoveredBy(allowed));

    private Trip? Time(Trip trip)
    {
        var trips = Trip.Merge(before.Trips, _changed);
        return streets.Reschedule(trip, before with { Trips = trips }, Trip.VisitsOf(trips.Where(other => other.Key() != trip.Key())));
    }
}

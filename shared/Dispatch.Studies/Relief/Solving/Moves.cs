using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Relief.Solving;

/// <summary>Trips to take out of a draft, and empty ones to put in.</summary>
internal sealed record Move(Trip[] Removed, Trip[] Added);

/// <summary>Draws changes to a draft's tours: the genetic search's mutations, and the steps of its annealing.</summary>
internal sealed class Moves(ReliefCase study)
{
    private const int ReloadTries = 4;

    private readonly Tour[] _quickestTo = Table.Of(study.Areas.Length, j => Tour.To(study, j));
    private readonly int[][] _nearest = Table.Of(study.Areas.Length, j =>
        Enumerable.Range(0, study.Areas.Length).OrderBy(other => other == j ? double.PositiveInfinity : study.Minutes[j + 1][other + 1])
            .ToArray());

    /// <summary>Half of the moves also load again a few trips that serve the same areas, which may now carry something else.</summary>
    public Move Draw(WorkingTrips draft, Random random)
    {
        var move = Change(draft, random);
        for (int tries = random.Next(2) * Math.Min(draft.Count, ReloadTries); tries > 0; tries--)
        {
            var trip = draft[random.Next(draft.Count)];
            if ((Meet(move.Removed, trip.Tour) || Meet(move.Added, trip.Tour)) && !move.Removed.Contains(trip))
            {
                move = new([.. move.Removed, trip], [trip with { Loads = new double[trip.Loads.Length] }, .. move.Added]);
            }
        }

        return move;
    }

    /// <summary>Two trips swap periods, or one moves to the next period or the one before.</summary>
    public Move Retime(WorkingTrips draft, Random random)
    {
        var (trip, other) = (draft[random.Next(draft.Count)], draft[random.Next(draft.Count)]);
        return trip.Period != other.Period && random.Next(2) == 0
            ? Of([trip, other], (other.Period, trip.Tour), (trip.Period, other.Tour))
            : Of([trip], (Math.Clamp(trip.Period + (2 * random.Next(2)) - 1, 0, study.Periods - 1), trip.Tour));
    }

    private Move Change(WorkingTrips draft, Random random)
    {
        if (draft.Count == 0 || random.Next(8) == 0)
        {
            return Of([], (random.Next(study.Periods), Fresh(random)));
        }

        var (trip, other) = (draft[random.Next(draft.Count)], draft[random.Next(draft.Count)]);
        var (t, tour, stop) = (trip.Period, trip.Tour, Any(trip.Tour, random));
        if (random.Next(4) == 0)
        {
            return Refill(draft.ShiftOf(trip), draft.ShiftOf(other), random);
        }

        int near = Near(stop, random);
        for (int tries = 0; draft.Count > 20 && tries < 30 && !(other.Tour.Areas.Contains(near) && Math.Abs(other.Period - t) <= 1);
            tries++)
        {
            other = draft[random.Next(draft.Count)];
        }

        var (u, second, otherStop) = (other.Period, other.Tour, Any(other.Tour, random));
        return random.Next(ReferenceEquals(trip, other) ? 9 : 16) switch
        {
            0 => Of([trip], (t, tour.Without(study, stop).With(study, stop))),
            1 => Of([trip], (t, tour.With(study, near))),
            2 => Of([trip], (t, tour.Without(study, stop))),
            3 => Of([trip], (t, tour.Without(study, stop).With(study, near))),
            4 => Of([trip]),
            5 => Of([trip], (t, Fresh(random))),
            6 => Of([trip], (random.Next(study.Periods), Fresh(random))),
            7 => Of([trip], (Math.Clamp(t + random.Next(-2, 3), 0, study.Periods - 1), tour)),
            8 => Of([trip], (t, tour.Without(study, stop)), (random.Next(2) == 0 ? t : random.Next(study.Periods), _quickestTo[stop])),
            9 => Of([trip, other], (t, tour.Without(study, stop)), (u, second.With(study, stop))),
            10 => Of([trip, other], (t, tour.Without(study, stop).With(study, otherStop)),
                (u, second.Without(study, otherStop).With(study, stop))),
            11 => Of([trip, other], (u, tour), (t, second)),
            12 => Of([trip, other], (t, second.Areas.Aggregate(tour, (joined, area) => joined.With(study, area)))),
            13 => Of([trip, other], (t, tour.With(study, otherStop)), (u, second)),
            14 => Of([trip, other], (t, Fresh(random)), (u, Fresh(random))),
            _ => Of([trip, other], (u, second), (t, tour.Without(study, stop))),
        };
    }

    // Where minutes are tight, a better tour fits only if the rest of the vehicle's period changes with it.
    private Move Refill(Trip[] shift, Trip[] model, Random random)
    {
        var tours = (random.Next(3) == 0 ? model : Array.FindAll(shift, _ => random.Next(3) == 0)).Select(trip => trip.Tour).ToList();
        double left = study.Vehicles.MinutesPerPeriod - tours.Sum(tour => tour.Minutes);
        for (int tries = 0, most = shift.Length + random.Next(2); tries < 8 && tours.Count < most; tries++)
        {
            if (Fresh(random) is var tour && tour.Minutes <= left)
            {
                tours.Add(tour);
                left -= tour.Minutes;
            }
        }

        int at = random.Next(Math.Max(1, tours.Count));
        if (tours.Count > 0 && tours[at].With(study, Near(Any(tours[at], random), random)) is var longer
            && longer.Minutes - tours[at].Minutes <= left)
        {
            tours[at] = random.Next(2) == 0 ? longer : tours[at];
        }

        return Of(shift, [.. tours.Select(tour => (shift[0].Period, tour))]);
    }

    private static bool Meet(Trip[] trips, Tour tour)
    {
        foreach (var trip in trips)
        {
            if (trip.Tour.Areas.AsSpan().ContainsAny(tour.Areas))
            {
                return true;
            }
        }

        return false;
    }

    private static int Any(Tour tour, Random random) => tour.Areas[random.Next(tour.Areas.Length)];

    private int Near(int area, Random random) =>
        _nearest[area][(int)(Math.Min(12, Math.Max(1, study.Areas.Length - 1)) * Math.Pow(random.NextDouble(), 1.5))];

    private Tour Fresh(Random random)
    {
        var tour = _quickestTo[random.Next(study.Areas.Length)];
        while (random.Next(5) < 2)
        {
            tour = tour.With(study, Near(Any(tour, random), random));
        }

        return tour;
    }

    private Move Of(Trip[] removed, params ReadOnlySpan<(int Period, Tour Tour)> added)
    {
        Trip[] trips = [];
        foreach (var (period, tour) in added)
        {
            trips = tour.Minutes > 0 ? [.. trips, new(period, 0, tour, new double[tour.Areas.Length * study.Items.Length])] : trips;
        }

        return new(removed, trips);
    }
}

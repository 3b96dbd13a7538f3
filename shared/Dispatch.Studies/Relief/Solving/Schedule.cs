using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Relief.Solving;

/// <summary>A solver's plan. Periods and vehicles count from 0.</summary>
/// <param name="Met">By area, item and period of delivery: how much of each period's demand up to then it meets.</param>
internal sealed record Schedule(IReadOnlyList<Trip> Trips, double[][][][] Met)
{
    /// <summary>Amounts up to this are a solver's rounding.</summary>
    public const double LeastAmount = 1e-8;

    public ReliefPlan Written(ReliefCase study)
    {
        var unassigned = Table.Of(study.Areas.Length, study.Items.Length, study.Periods, (j, i, t) => Met[j][i][t].ToArray());
        var tours = Trips.OrderBy(trip => (trip.Period, trip.Vehicle)).Select(trip => new PlannedTour(
            trip.Period + 1,
            trip.Vehicle + 1,
            [.. trip.Tour.Areas.Select(j => study.Areas[j].Id)],
            trip.Tour.Minutes,
            [.. Deliveries(study, trip, unassigned)]));
        return new(
            study.Areas.Zip(Met).Where(area => area.First.Asked > 0)
                .ToDictionary(area => area.First.Id, area => Terms.Clean(Delivered(area.Second) / area.First.Asked)),
            [.. tours]);
    }

    public static double Delivered(double[][][] metInArea) => metInArea.Sum(ofItem => ofItem.Sum(inPeriod => inPeriod.Sum()));

    // Shares what a period meets among its trips, the oldest demand first.
    private static IEnumerable<Delivery> Deliveries(ReliefCase study, Trip trip, double[][][][] unassigned)
    {
        foreach (var (at, load) in trip.Loads.Index())
        {
            var (j, i, left) = (trip.Tour.Areas[at / study.Items.Length], at % study.Items.Length, load);
            double[] open = unassigned[j][i][trip.Period];
            for (int asked = 0; asked < open.Length; asked++)
            {
                double amount = Math.Min(left, open[asked]);
                (left, open[asked]) = (left - amount, open[asked] - amount);
                if (Terms.Clean(amount) is > LeastAmount and var written)
                {
                    yield return new(study.Areas[j].Id, study.Items[i].Id, written, asked + 1);
                }
            }
        }
    }
}

/// <param name="Loads">For each stop in turn, each item.</param>
internal sealed record Trip(int Period, int Vehicle, Tour Tour, double[] Loads)
{
    /// <summary>Leaves out each stop that gets nothing, unless the way through it is the quicker one.</summary>
    public Trip WithoutIdleStops(ReliefCase study)
    {
        var loads = Tour.Areas.Zip(Loads.Chunk(study.Items.Length)).ToDictionary();
        int[] idle = Array.FindAll(Tour.Areas, area => loads[area].Max() <= Schedule.LeastAmount);

        // Neighbours may be worth leaving out only together.
        var quickest = idle.Select(area => Tour.Without(study, area)).Prepend(Tour.Through(study, [.. Tour.Areas.Except(idle)]))
            .MinBy(tour => tour.Minutes)!;
        return quickest.Minutes < Tour.Minutes
            ? (this with { Tour = quickest, Loads = [.. quickest.Areas.SelectMany(area => loads[area])] }).WithoutIdleStops(study)
            : this;
    }

    public static double MinutesOf(ReadOnlySpan<Trip> trips)
    {
        double minutes = 0;
        foreach (var trip in trips)
        {
            minutes += trip.Tour.Minutes;
        }

        return minutes;
    }
}

using Dispatch.Methods.Days;
using Dispatch.Methods.Tours;

namespace Dispatch.Methods.Hybrid;

/// <summary>λ-interchange: two routes swap runs of up to λ stops, of which one may be empty. One thread uses it at a time.</summary>
internal sealed class Interchange(Costs costs, Random random)
{
    private const int Lambda = 2;

    private readonly HardLimits _limits = costs.Limits;
    private readonly int[] _oneRoom = new int[costs.Limits.Sites.Length];
    private readonly int[] _otherRoom = new int[costs.Limits.Sites.Length];

    /// <summary>A plan one random interchange away; the same plan if so many tries find none that the limits allow.</summary>
    public Chromosome Neighbour(Chromosome plan, int tries)
    {
        Tour[] tours = [.. plan.Tours];
        while (tries-- > 0 && Pairing(tours) is [var (one, other), ..])
        {
            if (Try(tours, AnyRun(one), AnyRun(other), 0, double.PositiveInfinity) is var (_, oneTour, otherTour))
            {
                (tours[one], tours[other]) = (oneTour, otherTour);
                break;
            }
        }

        return new(_limits, tours, plan.Unserved);

        Run AnyRun(int van)
        {
            int count = random.Next(Math.Min(Lambda, tours[van].Stops.Length) + 1);
            return RunOf(tours, van, random.Next(tours[van].Stops.Length - count + 1), count);
        }
    }

    /// <summary>Hill climbing (section 4.3.6): pairs the routes at random, and makes each pair's best gainful interchange.</summary>
    public Chromosome Climb(Chromosome plan, double metresPerRisk)
    {
        Tour[] tours = [.. plan.Tours];
        foreach (var (one, other) in Pairing(tours))
        {
            var best = (Change: 0.0, One: tours[one], Other: tours[other]);
            var (others, relief) = (RunsOf(tours, other), metresPerRisk * (tours[one].Risk + tours[other].Risk));
            foreach (ref var given in RunsOf(tours, one).AsSpan())
            {
                foreach (ref var taken in others.AsSpan())
                {
                    if (Added(given, taken) - relief < best.Change)
                    {
                        best = Try(tours, given, taken, metresPerRisk, best.Change) ?? best;
                    }
                }
            }

            (tours[one], tours[other]) = (best.One, best.Other);
        }

        return new(_limits, tours, plan.Unserved);
    }

    private (double Change, Tour One, Tour Other)? Try(Tour[] tours, in Run given, in Run taken, double metresPerRisk, double toBeat)
    {
        var (one, other) = (tours[given.Van], tours[taken.Van]);
        long shifted = taken.Deliveries - given.Deliveries;
        if (given.Count + taken.Count == 0
            || one.Deliveries + shifted > _limits.Vans[given.Van].Load || other.Deliveries - shifted > _limits.Vans[taken.Van].Load)
        {
            return null;
        }

        var oneStops = Splice.Of(one.Stops, given.At, given.Count, other.Stops.AsSpan(taken.At, taken.Count), _oneRoom);
        var otherStops = Splice.Of(other.Stops, taken.At, taken.Count, one.Stops.AsSpan(given.At, given.Count), _otherRoom);
        if (!_limits.Allow(given.Van, oneStops) || !_limits.Allow(taken.Van, otherStops))
        {
            return null;
        }

        double change = Added(given, taken) + (metresPerRisk * (costs.Risk(oneStops) + costs.Risk(otherStops) - one.Risk - other.Risk));
        return change < toBeat ? (change, costs.TourOf(oneStops), costs.TourOf(otherStops)) : null;
    }

    private long Added(in Run one, in Run other) => Joins(one, other) + Joins(other, one) - one.Joins - other.Joins;

    private long Joins(in Run gap, in Run filler) =>
        filler.Count == 0 ? costs.Of(gap.Before, gap.After) : costs.Of(gap.Before, filler.First) + costs.Of(filler.Last, gap.After);

    private Run[] RunsOf(Tour[] tours, int van)
    {
        var runs = new List<Run>((Lambda + 1) * (tours[van].Stops.Length + 1));
        for (int count = 0; count <= Lambda; count++)
        {
            for (int at = 0; at + count <= tours[van].Stops.Length; at++)
            {
                runs.Add(RunOf(tours, van, at, count));
            }
        }

        return [.. runs];
    }

    private Run RunOf(Tour[] tours, int van, int at, int count)
    {
        int[] stops = tours[van].Stops;
        var run = new Run(van, at, count, Place(at - 1), Place(at), Place(at + count - 1), Place(at + count));
        return run with { Joins = Joins(run, run), Deliveries = costs.Deliveries(stops.AsSpan(at, count)) };

        int Place(int position) => Splice.PlaceAt(stops, position);
    }

    private (int One, int Other)[] Pairing(Tour[] tours)
    {
        int[] driving = [.. Enumerable.Range(0, tours.Length).Where(van => tours[van].Stops.Length > 0)];
        random.Shuffle(driving);
        return [.. driving.Zip(driving.Skip(driving.Length - (driving.Length / 2)))];
    }

    private readonly record struct Run(int Van, int At, int Count, int Before, int First, int Last, int After)
    {
        /// <summary>The cost of the links that tie it into its own route.</summary>
        public long Joins { get; init; }

        public long Deliveries { get; init; }
    }
}

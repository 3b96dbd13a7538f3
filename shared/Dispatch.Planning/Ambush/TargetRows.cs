using System.Runtime.CompilerServices;
using Dispatch.Domain.Risk.Targets;

namespace Dispatch.Planning.Ambush;

/// <summary>One target's row of the game: what each plan that meets it leaves there, merged by plan.</summary>
internal sealed record TargetRow(int[] Plans, float[] Takes)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double TakeUnder(double[] probabilities)
    {
        double take = 0;
        for (int at = 0; at < Plans.Length; at++)
        {
            take += probabilities[Plans[at]] * Takes[at];
        }

        return take;
    }
}

/// <summary>The rows of one robber's targets that have come near the richest. Targets that see the same vans share a row.</summary>
internal sealed class TargetRows(Spots spots, double weight, int plans)
{
    private readonly HashSet<double> _fingerprints = [];
    private readonly float[] _takes = new float[plans];
    private readonly List<int> _met = [];

    // Two rows with different takes have the same sum under these only by a remote chance.
    private readonly double[] _oddWeights = [.. Enumerable.Range(0, plans).Select(plan => 1 + (Math.Sqrt(plan + Math.PI) % 1))];

    public double Weight => weight;

    public List<TargetRow> Rows { get; } = [];

    /// <summary>Adds the targets whose take is above a share of the richest's, and returns that robber's loss over all targets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double AddRichest(double[] probabilities, double share)
    {
        double[] dailyCash = spots.DailyCash(probabilities);
        double loss = Rows.Count > 0 ? Rows.Max(row => row.TakeUnder(probabilities)) : spots.Loss(probabilities);
        double above = share * loss;
        for (int spot = 0; spot < spots.Count; spot++)
        {
            if (dailyCash[spot] <= above || dailyCash[spot] * spots.SuccessAt(spot) <= above)
            {
                continue;
            }

            double success = spots.SuccessAt(spot);
            var meetings = spots.MeetingsAt(spot);
            double[] cash = spots.CashByWatch(meetings, probabilities);
            double[]? fingerprints = null;
            for (int watch = 0; watch < cash.Length; watch++)
            {
                if (success * cash[watch] <= above)
                {
                    continue;
                }

                loss = Math.Max(loss, success * cash[watch]);
                fingerprints ??= spots.CashByWatch(meetings, _oddWeights);
                if (_fingerprints.Add(Rounded(success * fingerprints[watch])))
                {
                    Rows.Add(RowOf(meetings, spots.AllWatches.First + watch, success));
                }
            }
        }

        return loss;
    }

    // Sums that differ only by their order of addition must count as one.
    private static double Rounded(double sum) => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(sum) & ~0xFFFL);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TargetRow RowOf(ReadOnlySpan<Meeting> meetings, int watch, double success)
    {
        _met.Clear();
        foreach (ref readonly var meeting in meetings)
        {
            if (meeting.Watches.Contains(watch) && meeting.Cash > 0)
            {
                if (_takes[meeting.Plan] == 0)
                {
                    _met.Add(meeting.Plan);
                }

                _takes[meeting.Plan] += (float)(success * meeting.Cash);
            }
        }

        float[] takes = new float[_met.Count];
        for (int at = 0; at < takes.Length; at++)
        {
            takes[at] = _takes[_met[at]];
            _takes[_met[at]] = 0;
        }

        return new([.. _met], takes);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Streets;
using Dispatch.Routing.Timed;

namespace Dispatch.Planning.Ambush;

/// <summary>
/// The cash that passes each checkpoint in each slot, summed over a pool's plans, and the prices that follow. Few checkpoints come near
/// the richest, so each keeps a bound on its best watch, and only those whose bound is high enough are priced.
/// </summary>
internal sealed class StreetPrices(PlanningDay day, IPathFinder finder, Slots slots)
{
    private readonly Checkpoint[] _checkpoints = new Checkpoint[finder.Checkpoints];
    private readonly List<int> _passed = [];
    private readonly float[] _weights = new float[slots.RowLength + slots.PerWatch];
    private Softmax _softmax = new(0, Softmax.LeastSharpness);

    /// <summary>By checkpoint, a row of prices in the unit of <see cref="Scale"/>; null where passing is free all day.</summary>
    public float[]?[] PerCash { get; } = new float[]?[finder.Checkpoints];

    /// <summary>Turns a row's prices into metres.</summary>
    public float Scale { get; private set; }

    /// <summary>Adds a route to the pool, and raises the prices along it at once, so that the plan's next van does not follow it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(TimedRoute route)
    {
        Shift(route, 1);
        foreach (ref readonly var leg in route.Legs.AsSpan())
        {
            foreach (int number in leg.Path!.Checkpoints)
            {
                if (_checkpoints[number].IsStale && _checkpoints[number].Bound > _softmax.Threshold)
                {
                    Price(number);
                }
            }
        }
    }

    /// <summary>Changes the sums and leaves the prices as they are.</summary>
    /// <param name="sign">1 to add the route to the pool, -1 to take it out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift(TimedRoute route, int sign)
    {
        foreach (ref readonly var leg in route.Legs.AsSpan())
        {
            var (_, numbers, shares) = leg.Path!;
            float leavesSlot = (float)(leg.Leaves - slots.FirstSecond) / Slots.Seconds;
            float driveSlots = (float)(leg.Arrives - leg.Leaves) / Slots.Seconds;
            for (int at = 0; at < numbers.Length; at++)
            {
                ref var checkpoint = ref _checkpoints[numbers[at]];
                float[] takes = checkpoint.Takes ?? Open(numbers[at]);
                float take = leg.Cash * checkpoint.Success;
                takes[slots.PerWatch - 1 + (int)(leavesSlot + (shares[at] * driveSlots))] += sign * take;
                checkpoint.Bound += sign > 0 ? take : 0;
                checkpoint.IsStale = true;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Richest()
    {
        float most = 0;
        foreach (int number in _passed)
        {
            most = _checkpoints[number].IsStale ? most : float.MaxNative(most, _checkpoints[number].Bound);
        }

        foreach (int number in _passed)
        {
            if (_checkpoints[number].Bound > most)
            {
                Price(number);
                most = float.MaxNative(most, _checkpoints[number].Bound);
            }
        }

        return most;
    }

    /// <param name="metresPerTake">The sum of the prices of all targets.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reprice(Softmax softmax, float metresPerTake)
    {
        _softmax = softmax;
        float threshold = softmax.Threshold;
        float sum = 0;
        foreach (int number in _passed)
        {
            if (_checkpoints[number].Bound > threshold)
            {
                sum += Price(number);
            }
            else
            {
                PerCash[number] = null;
            }
        }

        Scale = metresPerTake / Math.Max(1, sum);
    }

    /// <summary>What a unit of cash pays to drive a path, in metres.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float PriceOf(LaidPath path, int leaves)
    {
        float leavesSlot = (float)(leaves - slots.FirstSecond) / Slots.Seconds;
        float driveSlots = (float)path.Path.Seconds / Slots.Seconds;
        float sum = 0;
        var (_, numbers, shares) = path;
        for (int at = 0; at < numbers.Length; at++)
        {
            if (PerCash[numbers[at]] is { } prices)
            {
                sum += prices[Math.Min(prices.Length - 1, (int)(leavesSlot + (shares[at] * driveSlots)))];
            }
        }

        return Scale * sum;
    }

    /// <summary>Adds to each of a row's first numbers what the cash pays to drive a path, leaving one slot later for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddPrices(LaidPath path, int firstLeaves, float cash, float[] row, int start, int count)
    {
        float leavesSlot = (float)(firstLeaves - slots.FirstSecond) / Slots.Seconds;
        float driveSlots = (float)path.Path.Seconds / Slots.Seconds;
        var factor = new Vector<float>(cash * Scale);
        var (_, numbers, shares) = path;
        for (int at = 0; at < numbers.Length; at++)
        {
            if (PerCash[numbers[at]] is not { } prices)
            {
                continue;
            }

            int passes = (int)(leavesSlot + (shares[at] * driveSlots));
            for (int slot = 0; slot < count; slot += Rows.Width)
            {
                (row.At(start + slot) + (factor * prices.At(passes + slot))).CopyTo(row, start + slot);
            }
        }
    }

    private float[] Open(int number)
    {
        var position = finder.PositionOf(number);
        _checkpoints[number].Success = day.Network.Vault.Guards(position) ? 0 : (float)day.Saw.StreetSuccess(position);
        _passed.Add(number);
        return _checkpoints[number].Takes = new float[slots.RowLength + slots.PerWatch];
    }

    // Makes the checkpoint's bound exact and its prices fresh, and returns the sum of its weights.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Price(int number)
    {
        ref var checkpoint = ref _checkpoints[number];
        float[] takes = checkpoint.Takes!;
        var most = Vector<float>.Zero;
        var sum = Vector<float>.Zero;
        for (int watch = 0; watch < slots.Count + slots.PerWatch - 1; watch += Rows.Width)
        {
            var take = SumOverWatch(takes, watch);
            var weight = _softmax.WeightOf(take);
            weight.CopyTo(_weights, watch);
            most = Vector.MaxNative(most, take);
            sum += weight;
        }

        checkpoint.Bound = most.Most();
        checkpoint.IsStale = false;
        if (checkpoint.Bound <= _softmax.Threshold)
        {
            PerCash[number] = null;
            return 0;
        }

        float[] prices = PerCash[number] = checkpoint.Prices ??= new float[slots.RowLength];
        for (int slot = 0; slot < slots.Count; slot += Rows.Width)
        {
            (checkpoint.Success * SumOverWatch(_weights, slot)).CopyTo(prices, slot);
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> SumOverWatch(float[] row, int first)
    {
        var sum = row.At(first);
        for (int later = 1; later < slots.PerWatch; later++)
        {
            sum += row.At(first + later);
        }

        return sum;
    }

    private struct Checkpoint
    {
        /// <summary>By slot, after a watch's worth of empty ones; null until a van passes.</summary>
        public float[]? Takes;
        public float[]? Prices;
        public float Success;

        /// <summary>No watch has a higher take.</summary>
        public float Bound;

        /// <summary>The takes have changed since the bound was exact.</summary>
        public bool IsStale;
    }
}

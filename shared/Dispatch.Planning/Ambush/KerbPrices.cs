using System.Numerics;
using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Routing.Timed;

namespace Dispatch.Planning.Ambush;

/// <summary>What the kerb robber would take at each site in each watch, summed over a pool's plans, and the prices that follow.</summary>
internal sealed class KerbPrices(PlanningDay day, int[] sites, StayPrices stays)
{
    private readonly Slots _slots = stays.Slots;
    private readonly float[] _takes = new float[stays.PerCash.Length];
    private readonly float[] _weights = new float[stays.PerCash.Length];
    private readonly float[] _successes = [.. Enumerable.Range(0, day.Network.Places).Select(place => (float)day.Saw.KerbSuccess(place))];

    /// <summary>A row for each place: the price of a unit of cash in all the watches before each. So a stay's price is two reads.</summary>
    public float[] RunningSums { get; } = new float[stays.PerCash.Length];

    /// <param name="sign">1 to add the route to the pool, -1 to take it out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(TimedRoute route, int sign)
    {
        foreach (ref readonly var leg in route.Legs.AsSpan())
        {
            if (leg.Link.To == Network.VaultPlace)
            {
                continue;
            }

            var watches = _slots.WatchesMeeting(leg.Arrives - _slots.FirstSecond, leg.Ends - _slots.FirstSecond);
            int row = stays.RowOf(leg.Link.To);
            float take = sign * leg.Exposed * _successes[leg.Link.To];
            for (int watch = watches.First; watch <= watches.Last; watch++)
            {
                _takes[row + watch] += take;
            }
        }
    }

    /// <summary>What the stay at the end of a leg pays; nothing at the vault.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float CostOf(in PricedLeg leg)
    {
        var watches = _slots.WatchesMeeting(leg.Arrives - _slots.FirstSecond, leg.Ends - _slots.FirstSecond);
        int row = stays.RowOf(leg.Link.To);
        return leg.Exposed * (RunningSums[row + watches.Last + 1] - RunningSums[row + watches.First]);
    }

    public float Richest() => _takes.Most(_takes.Length);

    /// <param name="metresPerTake">The sum of the prices of all targets.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reprice(Softmax softmax, float metresPerTake)
    {
        float scale = metresPerTake / Math.Max(1, softmax.Weigh(_takes, _takes.Length, _weights));
        foreach (int site in sites)
        {
            WritePrices(site, scale * _successes[site]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WritePrices(int site, float scale)
    {
        int row = stays.RowOf(site);
        var weights = _weights.AsSpan(row, _slots.RowLength);
        var sums = RunningSums.AsSpan(row, _slots.RowLength);
        float sum = 0;
        for (int watch = 0; watch < sums.Length; watch++)
        {
            sums[watch] = sum * scale;
            sum += weights[watch];
        }

        // For the search of routes, a van arrives in the middle of its slot and does not wait.
        const int Arrives = Slots.Seconds / 2;
        var watches = _slots.WatchesMeeting(Arrives, Arrives + day.ServiceSecondsAt(site));
        var most = Vector<float>.Zero;
        for (int slot = 0; slot + watches.Last + 1 + Rows.Width <= _slots.RowLength; slot += Rows.Width)
        {
            var price = RunningSums.At(row + slot + watches.Last + 1) - RunningSums.At(row + slot + watches.First);
            price.CopyTo(stays.PerCash, row + slot);
            most = Vector.MaxNative(most, price);
        }

        // No robber waits while the site is shut, so without this the search would take those times for the cheapest.
        var dearest = new Vector<float>(most.Most());
        for (int at = row; at < row + _slots.RowLength; at += Rows.Width)
        {
            var isShut = Vector.GreaterThan(stays.Penalties.At(at), Vector<float>.Zero);
            Vector.ConditionalSelect(isShut, dearest, stays.PerCash.At(at)).CopyTo(stays.PerCash, at);
        }
    }
}

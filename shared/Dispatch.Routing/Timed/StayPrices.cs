using System.Numerics;
using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;
using Dispatch.Routing.Problems;

namespace Dispatch.Routing.Timed;

/// <summary>
/// What a stay costs, in metres, by the slot in which the van arrives. With these, one pass over a route prices all its departures at
/// once. It takes the van never to wait: arriving outside a site's windows costs a penalty instead, and the judge has the last word.
/// </summary>
internal sealed class StayPrices
{
    // In mean links. Arriving a little early only means a wait, but arriving late rules the route out.
    private const float PenaltyPerSlotEarly = 0.3f;
    private const float PenaltyIfShut = 5;
    private const int LongestUsefulWaitSeconds = 3600;

    private readonly RoutingProblem _problem;
    private readonly LinkPrices _links;
    private readonly float[] _sums;

    public StayPrices(RoutingProblem problem, Slots slots, LinkPrices links, float meanLinkMetres)
    {
        _problem = problem;
        _links = links;
        _sums = new float[slots.RowLength];
        Slots = slots;
        MeanLinkMetres = meanLinkMetres;
        PerCash = new float[(problem.Travel.Places + 1) * slots.RowLength];
        Penalties = new float[PerCash.Length];
        Deliver = new float[problem.Travel.Places];
        Collect = new float[problem.Travel.Places];
        foreach (int site in problem.Sites)
        {
            var visit = problem.VisitAt(site);
            Deliver[site] = (float)(visit.Deliver * problem.CashPerUnit);
            Collect[site] = (float)(visit.Collect * problem.CashPerUnit);
            WritePenalties(site, visit.Windows.Best);
        }

        WritePenalties(Network.VaultPlace, [problem.Hours]);
    }

    public Slots Slots { get; }

    /// <summary>Between near sites: the scale of penalties and temperatures.</summary>
    public float MeanLinkMetres { get; }

    /// <summary>A row for each place, for a unit of cash on board. The vault's is for the streets on the way home.</summary>
    public float[] PerCash { get; }

    /// <summary>A row for each place, whatever is on board.</summary>
    public float[] Penalties { get; }

    /// <summary>Where in <see cref="PerCash"/> the row for the streets on the way out begins.</summary>
    public int DepartureRow => RowOf(_problem.Travel.Places);

    /// <summary>By place.</summary>
    public float[] Deliver { get; }

    public float[] Collect { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RowOf(int place) => place * Slots.RowLength;

    /// <summary>The route's metres and the prices of its links and stays, at its best departure; infinite if it cannot be driven.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float CostOf(ReadOnlySpan<int> places)
    {
        float cash = 0;
        int seconds = 0;
        int here = Network.VaultPlace;
        for (int leg = 0; leg <= places.Length; leg++)
        {
            int there = leg < places.Length ? places[leg] : Network.VaultPlace;
            if (!_problem.Travel.HasRoad(here, there))
            {
                return float.PositiveInfinity;
            }

            cash += Deliver[there];
            seconds += _problem.UsualSeconds(here, there) + ServiceSecondsAt(there);
            here = there;
        }

        int departures = Slots.Count - (seconds / Slots.Seconds);
        return departures > 0 ? CostOf(places, cash, departures) : float.PositiveInfinity;
    }

    /// <summary>The price of a route's stays at these times, the first of which is its departure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float CostOf(ReadOnlySpan<int> places, ReadOnlySpan<StopTimes> times)
    {
        float cost = 0;
        foreach (var trip in places.Split(Network.VaultPlace))
        {
            float cash = LoadOf(places[trip]);
            for (int at = trip.Start.Value; at < trip.End.Value; at++)
            {
                float cashAfter = cash + Collect[places[at]] - Deliver[places[at]];
                int slot = (times[at + 1].Starts - Slots.FirstSecond) / Slots.Seconds;
                cost += float.MaxNative(cash, cashAfter) * PerCash[RowOf(places[at]) + slot];
                cash = cashAfter;
            }
        }

        return cost;
    }

    /// <summary>The price of the cash on a route's links.</summary>
    public float LinksCostOf(ReadOnlySpan<int> places)
    {
        float cost = 0;
        foreach (var trip in places.Split(Network.VaultPlace))
        {
            float cash = LoadOf(places[trip]);
            int here = Network.VaultPlace;
            foreach (int there in places[trip])
            {
                cost += cash * _links.PriceOf(new(here, there));
                cash += Collect[there] - Deliver[there];
                here = there;
            }

            cost += cash * _links.PriceOf(new(here, Network.VaultPlace));
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float LoadOf(ReadOnlySpan<int> trip)
    {
        float cash = 0;
        foreach (int place in trip)
        {
            cash += Deliver[place];
        }

        return cash;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float CostOf(ReadOnlySpan<int> places, float cash, int departures)
    {
        for (int slot = 0; slot < departures; slot += Rows.Width)
        {
            (cash * PerCash.At(DepartureRow + slot)).CopyTo(_sums, slot);
        }

        float cost = 0;
        int seconds = 0;
        int here = Network.VaultPlace;
        for (int leg = 0; leg <= places.Length; leg++)
        {
            int there = leg < places.Length ? places[leg] : Network.VaultPlace;
            float cashAfter = cash + Collect[there] - Deliver[there];
            float exposed = float.MaxNative(cash, cashAfter);
            cost += _problem.Travel.Metres(here, there) + (cash * _links.PriceOf(new(here, there)));
            seconds += _problem.UsualSeconds(here, there);
            int row = RowOf(there) + (seconds / Slots.Seconds);
            for (int slot = 0; slot < departures; slot += Rows.Width)
            {
                (_sums.At(slot) + Penalties.At(row + slot) + (exposed * PerCash.At(row + slot))).CopyTo(_sums, slot);
            }

            seconds += ServiceSecondsAt(there);
            cash = cashAfter;
            here = there;
        }

        var least = _sums.At(0);
        for (int slot = Rows.Width; slot < departures; slot += Rows.Width)
        {
            least = Vector.MinNative(least, _sums.At(slot));
        }

        return cost + least.Least();
    }

    private int ServiceSecondsAt(int place) => place == Network.VaultPlace ? 0 : _problem.VisitAt(place).ServiceSeconds;

    private void WritePenalties(int place, ReadOnlySpan<Interval> windows)
    {
        int longestWait = Math.Min(_problem.MaxWaitSeconds, LongestUsefulWaitSeconds);
        for (int slot = 0; slot < Slots.RowLength; slot++)
        {
            int begins = Slots.FirstSecond + (slot * Slots.Seconds);
            float least = float.MaxValue;
            foreach (var window in windows)
            {
                int early = window.First - (begins + Slots.Seconds - 1);
                int late = begins + (Slots.Seconds / 2) - window.Last;
                bool canWait = late <= 0 && early <= longestWait;
                float penalty = canWait
                    ? PenaltyPerSlotEarly * Math.Max(0, early) / Slots.Seconds
                    : PenaltyIfShut + ((float)Math.Max(early, late) / Slots.Seconds);
                least = Math.Min(least, penalty);
            }

            Penalties[RowOf(place) + slot] = windows.IsEmpty ? 0 : least * MeanLinkMetres;
        }
    }
}

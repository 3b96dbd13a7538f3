using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Streets;
using Dispatch.Routing;
using Dispatch.Routing.Timed;

namespace Dispatch.Planning.Ambush;

/// <summary>
/// What the three robbers would take from a pool of equally likely plans, and from that the price, in metres, of putting cash at each
/// target. The prices are the slopes of a smoothed ambush loss.
/// </summary>
internal sealed class AmbushPrices
{
    // The share of the prices for leaving and coming home that each plan renews.
    private const float VaultPriceRenewal = 0.3f;

    private readonly RobberWeights _weights;
    private readonly StayPrices _stays;
    private (float Kerb, float Street, float Link) _richest;

    public AmbushPrices(PlanningDay day, int[] sites, StayPrices stays, LinkPrices links, IPathFinder? finder)
    {
        _weights = RobberWeights.InPlay(day.Network.Rules, day.HasStreets);
        _stays = stays;
        Kerbs = new(day, sites, stays);
        Links = new(day, links);
        Streets = finder is null ? null : new(day, finder, stays.Slots);
        LinkPrices = links;
    }

    public KerbPrices Kerbs { get; }

    public LinkTakes Links { get; }

    public LinkPrices LinkPrices { get; }

    public StreetPrices? Streets { get; }

    /// <summary>The ambush loss times the number of plans, when last measured.</summary>
    public double SummedLoss => (_weights.Kerb * _richest.Kerb) + (_weights.Street * _richest.Street) + (_weights.Link * _richest.Link);

    /// <summary>The prices of streets follow at once; the others need not, as a plan meets each kerb and link once.</summary>
    public void Add(TimedRoute route)
    {
        Kerbs.Add(route, 1);
        Links.Add(route, 1);
        Streets?.Add(route);
    }

    /// <param name="sign">1 to add the plan to the pool, -1 to take it out.</param>
    public void Shift(TimedPlan plan, int sign)
    {
        foreach (var route in plan.Driven)
        {
            Kerbs.Add(route, sign);
            Links.Add(route, sign);
            Streets?.Shift(route, sign);
        }
    }

    /// <summary>The plan's metres and all that it pays, at the latest prices.</summary>
    public double CostOf(TimedPlan plan) => plan.Routes.Sum(CostOf);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CostOf(TimedRoute? route)
    {
        double cost = route?.Metres ?? 0;
        foreach (ref readonly var leg in (route?.Legs).AsSpan())
        {
            cost += (leg.Cash * LinkPrices.PriceOf(leg.Link)) + TimedCostOf(leg);
        }

        return cost;
    }

    /// <summary>What a leg pays for its streets and its stay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float TimedCostOf(in PricedLeg leg) => Kerbs.CostOf(leg) + (leg.Cash * (Streets?.PriceOf(leg.Path!, leg.Leaves) ?? 0));

    /// <summary>One of the plan's sites, drawn by what its stay and the link to it pay. That is where a search has most to gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int DearSite(TimedPlan plan, Random random)
    {
        int site = 0;
        double sum = 0;
        foreach (var route in plan.Routes)
        {
            foreach (ref readonly var leg in (route?.Legs).AsSpan())
            {
                double cost = 1 + Kerbs.CostOf(leg) + (leg.Cash * LinkPrices.PriceOf(leg.Link));
                sum += cost;
                if (random.NextDouble() * sum < cost)
                {
                    site = leg.Link.To == Network.VaultPlace ? leg.Link.From : leg.Link.To;
                }
            }
        }

        return site;
    }

    public void Measure() => _richest = (Kerbs.Richest(), Streets?.Richest() ?? 0, Links.Richest());

    /// <param name="metresPerLoss">How far the lottery would drive to lower its loss by one.</param>
    public void Reprice(float sharpness, double metresPerLoss)
    {
        sharpness = Math.Max(Softmax.LeastSharpness, sharpness);
        Kerbs.Reprice(new(_richest.Kerb, sharpness), (float)(metresPerLoss * _weights.Kerb));
        Links.Reprice(new(_richest.Link, sharpness), (float)(metresPerLoss * _weights.Link));
        Streets?.Reprice(new(_richest.Street, sharpness), (float)(metresPerLoss * _weights.Street));
    }

    /// <summary>The search of routes sees no streets, so it is told what this plan's first and last legs would pay at each time.</summary>
    public void PriceVaultLegs(TimedPlan plan)
    {
        if (Streets is null)
        {
            return;
        }

        var slots = _stays.Slots;
        int homeRow = _stays.RowOf(Network.VaultPlace);
        foreach (int row in (ReadOnlySpan<int>)[_stays.DepartureRow, homeRow])
        {
            foreach (ref float price in _stays.PerCash.AsSpan(row, slots.RowLength))
            {
                price *= 1 - VaultPriceRenewal;
            }
        }

        float share = VaultPriceRenewal / plan.Driven.Count();
        foreach (var route in plan.Driven)
        {
            var outward = route.Legs[0].Path!;
            var homeward = route.Legs[^1].Path!;
            int outwardSlots = outward.Path.Seconds / Slots.Seconds;
            int homewardSlots = homeward.Path.Seconds / Slots.Seconds;
            Streets.AddPrices(outward, slots.FirstSecond, share, _stays.PerCash, _stays.DepartureRow, slots.Count - outwardSlots);
            Streets.AddPrices(homeward, slots.FirstSecond, share, _stays.PerCash, homeRow + homewardSlots, slots.Count - homewardSlots);
        }
    }
}

using System.Runtime.CompilerServices;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Steps;

/// <summary>In a fleet whose costs differ, hands a route to the idle van that would drive it most cheaply.</summary>
internal sealed unsafe class VanChoice(WorkingRoutes working)
{
    private readonly Region _region = working.Region;
    private readonly LegArrays _legs = working.Legs;
    private readonly TailSwap _tails = new(working);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(int van)
    {
        ref readonly var route = ref _legs.TotalsOf(van);
        if (route.Stops == 0)
        {
            return;
        }

        int best = van;
        double least = CostOn(van, route);
        for (int other = _region.Sites; other < _region.VansEnd; other++)
        {
            bool hasRoom = route.PeakLoad <= _region.Limits[other] + _region.AllowedOverload;
            if (_legs.Next[other] == other && hasRoom && CostOn(other, route) is var cost && cost < least)
            {
                least = cost;
                best = other;
            }
        }

        if (best != van)
        {
            _tails.TrySwap(van, best, unplacesUnsuited: false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOn(int van, in RouteTotals route) => _region.VanAt(van).Rates.Of(route.DrivenMetres, route.DutySeconds)
        + (_region.OverloadCost * float.MaxNative(0, route.PeakLoad - _region.Limits[van]));
}

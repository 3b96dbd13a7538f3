using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Planning.Game;

/// <summary>
/// What the limit on detours goes by, for the thousands of routes of a game, which would be slow to walk: their metres or, on a day with
/// costs, their costed metres. One thread uses it at a time.
/// </summary>
internal sealed class RouteGauge(PlanningDay day)
{
    private readonly double? _metresPerCost = CostScale.MetresPerCost(day.Network);
    private readonly Timetabler _timetabler = new(day);

    public long CostedMetresOf(RoundPlan plan) => plan.Routes.Select((places, van) => CostedMetresOf(van, places, plan.Times?[van])).Sum();

    /// <param name="times">Null for those that the rules rank first.</param>
    public long CostedMetresOf(int van, int[] places, RouteTimes? times = null)
    {
        long metres = MetresOf(places, times?.Paths);
        if (places.Length == 0 || _metresPerCost is not { } scale)
        {
            return metres;
        }

        var vehicle = day.Network.Vehicles[van];
        int seconds = vehicle.Costs?.PerHour > 0 ? (times ?? _timetabler.TimeDuty(vehicle, places)!).Seconds() : 0;
        return (long)Math.Round(scale * (vehicle.Costs?.Of(metres, seconds) ?? 0));
    }

    public long MetresOf(int[] places, int[]? paths = null)
    {
        long metres = 0;
        int here = Network.VaultPlace;
        for (int leg = 0; leg <= places.Length && places.Length > 0; leg++)
        {
            int there = leg < places.Length ? places[leg] : Network.VaultPlace;
            metres += paths is null ? day.Network.Travel.Metres(here, there) : day.Paths[paths[leg]].Metres;
            here = there;
        }

        return metres;
    }
}

using Dispatch.Domain.Days;

namespace Dispatch.Domain.Duties;

/// <summary>One van's day in figures. Times are elapsed seconds.</summary>
/// <param name="Begins">Its first departure.</param>
/// <param name="Ends">Its last return.</param>
/// <param name="WaitSeconds">Spent standing at sites before service. Neither a break nor time at the vault counts.</param>
/// <param name="Cost">Null if no van of the fleet has costs.</param>
internal sealed record DutyFigures(string Vehicle, int Trips, int Begins, int Ends, long Metres, int WaitSeconds, double? Cost)
{
    public int Seconds => Ends - Begins;

    /// <summary>For each van that drives any of these legs, in their order.</summary>
    public static List<DutyFigures> Of(PlanningDay day, IEnumerable<TimedLeg> legs) =>
        [.. legs.GroupBy(leg => leg.Vehicle).Select(own => Of(day, own.Key, [.. own]))];

    /// <summary>How much longer the longest is than the shortest.</summary>
    public static int SpreadSeconds(IReadOnlyList<DutyFigures> duties) =>
        duties.Count == 0 ? 0 : duties.Max(duty => duty.Seconds) - duties.Min(duty => duty.Seconds);

    private static DutyFigures Of(PlanningDay day, string vehicle, TimedLeg[] legs)
    {
        int begins = legs.Min(leg => leg.Leaves);
        int ends = legs.Max(leg => leg.Ends);
        long metres = legs.Sum(leg => (long)leg.Metres);
        int waitSeconds = legs.Where(leg => !leg.IsHomeward).Sum(leg => Math.Max(0, leg.WaitSeconds));
        double? cost = day.Network.HasCosts ? day.VehicleOf(vehicle)?.Costs?.Of(metres, ends - begins) ?? 0 : null;
        return new(vehicle, legs.Count(leg => leg.Index == 0), begins, ends, metres, waitSeconds, cost);
    }
}

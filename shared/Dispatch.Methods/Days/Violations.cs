using Dispatch.Domain.Plans;

namespace Dispatch.Methods.Days;

/// <summary>Shafiekhani's goal, their equation 16, which knows nothing of waiting at the kerb.</summary>
internal static class Violations
{
    /// <summary>Minutes over the first-leg limit, plus minutes short of the visit gap, plus repeated links, over all the days.</summary>
    public static double Of(IEnumerable<DayPlan> days) =>
        days.SelectMany(day => day.Waivers).Where(waiver => waiver.Rule != SecurityRule.KerbWait).Sum(waiver => waiver.MissMinutes);
}

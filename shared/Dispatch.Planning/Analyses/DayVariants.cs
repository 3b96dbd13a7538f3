using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;

namespace Dispatch.Planning.Analyses;

internal static class DayVariants
{
    /// <summary>The same demands under other settings.</summary>
    public static PlanningDay Under(this PlanningDay day, Policy policy, Rules? rules = null, History? history = null) =>
        new(day.Network with { Policy = policy, Rules = rules ?? day.Network.Rules }, day.Date, day.Demands, history ?? day.History);
}

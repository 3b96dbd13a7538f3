using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Days;

/// <summary>Tells whether a scenario uses anything of the working day.</summary>
internal static class WorkingDayFields
{
    /// <summary>By their names in a scenario.</summary>
    public static IEnumerable<string> InUse(Network network, IEnumerable<Demand> demands)
    {
        (string Name, bool IsUsed)[] fields =
        [
            ("traffic", network.Traffic.Count > 0),
            ("a van's from or until", network.Vehicles.Any(van => van is not { From: null, Until: null })),
            ("maxTrips", network.Vehicles.Any(van => van.MaxTrips > 1)),
            ("break", network.Vehicles.Any(van => van.Break is not null)),
            ("costs", network.HasCosts),
            ("needs", network.Sites.Any(site => site.Needs.Count > 0)),
            ("pavementLimit", network.Sites.Any(site => site.PavementLimit is not null)),
            ("dutySpreadMinutes", network.Rules.DutySpreadMinutes > 0),
            ("an order's from, until or readyAt", demands.Any(demand => demand is not { From: null, Until: null, ReadyAt: null })),
        ];
        return fields.Where(field => field.IsUsed).Select(field => field.Name);
    }
}

namespace Dispatch.Studies.Production;

/// <summary>A plan as it is written. Amounts are by product, and those of 0 are left out.</summary>
internal sealed record ProductionPlan(IReadOnlyList<PeriodPlan> Periods);

/// <param name="Outsourced">By customer.</param>
internal sealed record PeriodPlan(
    int Period,
    IReadOnlyDictionary<string, double> Produced,
    IReadOnlyList<PlannedRoute> Routes,
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> Outsourced);

internal sealed record PlannedRoute(int Vehicle, IReadOnlyList<PlannedStop> Stops);

internal sealed record PlannedStop(string Customer, IReadOnlyDictionary<string, double> Deliver);

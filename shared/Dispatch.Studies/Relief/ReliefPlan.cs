namespace Dispatch.Studies.Relief;

/// <summary>A plan as it is written. Periods and vehicles count from 1.</summary>
/// <param name="ServiceLevels">By area, delivered over asked. An area that asks for nothing has none.</param>
internal sealed record ReliefPlan(IReadOnlyDictionary<string, double> ServiceLevels, IReadOnlyList<PlannedTour> Tours);

/// <param name="Areas">In the order driven, from the depot and back to it.</param>
internal sealed record PlannedTour(
    int Period, int Vehicle, IReadOnlyList<string> Areas, double Minutes, IReadOnlyList<Delivery> Deliveries);

/// <param name="ForPeriod">The period whose demand it meets.</param>
internal sealed record Delivery(string Area, string Item, double Amount, int ForPeriod);

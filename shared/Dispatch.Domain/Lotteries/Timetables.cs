
namespace Dispatch.Domain;

/// <summary>Gives a day's <see cref="RoundPlan"/>s their times. One thread uses it at a time.</summary>
internal sealed class Timetables(PlanningDay day)
{
    private readonly Timetabler _timetabler = new(day);

    public IReadOnlyList<Route> Of(RoundPlan plan) =>
        [.. plan.Routes.Index().Where(route => route.Item.Length > 0).Select(route => Of(day.Network.Vehicles[route.Index], route.Item))];

    private Route Of(Vehicle vehicle, int[] places) => _timetabler.Schedule(vehicle, places)
        ?? throw new InvalidOperationException($"The route proposed for {vehicle.Id} cannot be driven within the day's hours.");
}

using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Domain.Lotteries;

/// <summary>Turns a day's <see cref="RoundPlan"/>s into routes with their times. One thread uses it at a time.</summary>
internal sealed class RoundPlanTimer(PlanningDay day)
{
    private readonly Timetabler _timetabler = new(day);

    public IReadOnlyList<Route> Of(RoundPlan plan)
    {
        List<Route> routes = [];
        foreach (var (van, places) in plan.Routes.Index().Where(route => route.Item.Length > 0))
        {
            var vehicle = day.Network.Vehicles[van];
            routes.Add(plan.Times?[van] is { } times ? AsGiven(vehicle, places, times) : RankedFirst(vehicle, places));
        }

        return routes;
    }

    private Route RankedFirst(Vehicle vehicle, int[] places) => _timetabler.Schedule(vehicle, places)
        ?? throw new InvalidOperationException($"The route proposed for {vehicle.Id} cannot be driven within the day's hours.");

    private Route AsGiven(Vehicle vehicle, int[] places, RouteTimes times)
    {
        var stops = new RouteStop[places.Length];
        for (int stop = 0; stop < stops.Length; stop++)
        {
            stops[stop] = new(day.Network.IdAt(places[stop]), day.Clock.Reading(times.Starts[stop])) { Path = times.Paths?[stop] };
        }

        return new(vehicle.Id, day.Clock.Reading(times.Departs), stops, day.Clock.Reading(times.Starts[stops.Length]))
        {
            ReturnPath = times.Paths?[stops.Length],
        };
    }
}

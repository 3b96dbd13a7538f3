using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Streets;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Sheets.Exports;

/// <summary>One line of a route sheet: leaving the vault, a stop, or coming back.</summary>
/// <param name="OnBoard">The cash on board on leaving this place.</param>
/// <param name="Metres">Of the leg that ends here.</param>
internal sealed record RouteCall(
    string Place, string? Name, Position Position, ClockTime Time, decimal Deliver, decimal Collect, decimal OnBoard, int Metres)
{
    /// <summary>The way here; null with no map.</summary>
    public StreetPath? Path { get; init; }
}

/// <summary>A route with all that its crew needs, from the vault and back.</summary>
internal sealed record RouteSheet(LocalDate Date, string Vehicle, IReadOnlyList<RouteCall> Calls, DayClock Clock)
{
    public string Title => $"{Date:uuuu-MM-dd} {Vehicle}";

    public static IEnumerable<RouteSheet> Of(Scenario scenario, IEnumerable<DayPlan> plans) => plans.SelectMany(plan =>
    {
        var demands = scenario.Days.First(day => day.Date == plan.Date).Demands;
        var day = new PlanningDay(scenario.Network, plan.Date, demands, History.None).With(plan.Paths ?? []);
        return plan.Routes.Select(route => new RouteSheet(plan.Date, route.Vehicle, [.. CallsOf(day, route)], day.Clock));
    });

    /// <summary>The whole drive: through each place, along each leg's own path, or else its link's shape if that is known.</summary>
    public IEnumerable<Position> Line(LegShapes shapes) => Calls.Zip(Calls.Skip(1))
        .SelectMany(leg => LineBetween(leg.First, leg.Second, shapes).Append(leg.Second.Position))
        .Prepend(Calls[0].Position);

    private static IEnumerable<Position> LineBetween(RouteCall from, RouteCall to, LegShapes shapes) => to.Path is { } path
        ? EncodedLine.Decode(path.Line)!.Select(point => point.Position)
        : shapes.Lines.GetValueOrDefault((from.Place, to.Place)) ?? [];

    private static IEnumerable<RouteCall> CallsOf(PlanningDay day, Route route)
    {
        var vault = day.Network.Vault;
        var trip = Trip.Of(route, site => day.DemandOf(site)!);
        yield return new(vault.Id, vault.Name, vault.Position, route.Depart, 0, trip.Load, trip.Load, 0);
        foreach (var leg in PlanWalk.LegsOf(day, trip))
        {
            var path = leg.Path is { } number ? day.Paths[number] : null;
            if (leg.IsHomeward)
            {
                yield return new(vault.Id, vault.Name, vault.Position, route.Return, leg.Cash, 0, 0, leg.Metres) { Path = path };
            }
            else
            {
                var site = day.Network.Sites[leg.Link.To - 1];
                var stop = trip.Stops[leg.Index];
                yield return new(site.Id, site.Name, site.Position, stop.Start, stop.Deliver(), stop.Collect(), leg.CashAfter, leg.Metres)
                {
                    Path = path,
                };
            }
        }
    }
}

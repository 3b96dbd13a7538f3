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

    /// <summary>The crew's break here: after the service, or at the vault before its next trip.</summary>
    public int? BreakMinutes { get; init; }
}

/// <summary>A route with all that its crew needs, from the vault and back.</summary>
internal sealed record RouteSheet(LocalDate Date, string Vehicle, int Trip, IReadOnlyList<RouteCall> Calls, DayClock Clock)
{
    /// <summary>The van goes out again after this trip.</summary>
    public bool Reloads { get; init; }

    public string Title => Trip > 1 ? $"{Date:uuuu-MM-dd} {Vehicle} trip {Trip}" : $"{Date:uuuu-MM-dd} {Vehicle}";

    public static IEnumerable<RouteSheet> Of(Scenario scenario, IEnumerable<DayPlan> plans) => plans.SelectMany(plan =>
    {
        var day = scenario.DayOf(scenario.Days.First(asked => asked.Date == plan.Date), History.None).With(plan.Paths ?? []);
        return plan.Routes.GroupBy(route => route.Vehicle).SelectMany(duty => OfDuty(day, [.. duty.OrderBy(route => route.Trip)]));
    });

    /// <summary>The whole drive: through each place, along each leg's own path, or else its link's shape if that is known.</summary>
    public IEnumerable<Position> Line(LegShapes shapes) => Calls.Zip(Calls.Skip(1))
        .SelectMany(leg => LineBetween(leg.First, leg.Second, shapes).Append(leg.Second.Position))
        .Prepend(Calls[0].Position);

    private static IEnumerable<RouteSheet> OfDuty(PlanningDay day, Route[] trips) => trips.Select((route, at) =>
    {
        RouteCall[] calls = [.. CallsOf(day, route)];
        if (trips.ElementAtOrDefault(at + 1) is { } next)
        {
            var rule = day.VehicleOf(route.Vehicle)?.Break;
            calls[^1] = calls[^1] with { BreakMinutes = Pause.BreakMinutesBetween(rule, day.Clock, route.Return, next.Depart) };
        }

        return new RouteSheet(day.Date, route.Vehicle, route.Trip ?? 1, calls, day.Clock) { Reloads = at + 1 < trips.Length };
    });

    private static IEnumerable<Position> LineBetween(RouteCall from, RouteCall to, LegShapes shapes) => to.Path is { } path
        ? EncodedLine.Decode(path.Line)!.Select(point => point.Position)
        : shapes.Lines.GetValueOrDefault((from.Place, to.Place)) ?? [];

    private static IEnumerable<RouteCall> CallsOf(PlanningDay day, Route route)
    {
        var vault = day.Network.Vault;
        var trip = Domain.Duties.Trip.Of(route, site => day.DemandOf(site)!);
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
                    BreakMinutes = stop.BreakMinutes,
                };
            }
        }
    }
}

using Dispatch.Domain;
using NodaTime;

namespace Dispatch.Sheets;

/// <summary>One line of a route sheet: leaving the vault, a stop, or coming back.</summary>
/// <param name="OnBoard">The cash on board on leaving this place.</param>
/// <param name="Metres">Of the leg that ends here.</param>
internal sealed record RouteCall(
    string Place, string? Name, Position Position, ClockTime Time, decimal Deliver, decimal Collect, decimal OnBoard, int Metres);

/// <summary>A route with all that its crew needs, from the vault and back.</summary>
internal sealed record RouteSheet(LocalDate Date, string Vehicle, IReadOnlyList<RouteCall> Calls, DayClock Clock)
{
    public string Title => $"{Date:uuuu-MM-dd} {Vehicle}";

    public static IEnumerable<RouteSheet> Of(Scenario scenario, IEnumerable<DayPlan> plans) => plans.SelectMany(plan =>
    {
        var network = scenario.Network;
        var demands = scenario.Days.First(day => day.Date == plan.Date).Demands.ToDictionary(demand => demand.Site);
        var clock = new DayClock(network.TimeZone, plan.Date);
        return plan.Routes.Select(route => new RouteSheet(plan.Date, route.Vehicle, [.. CallsOf(route, network, demands)], clock));
    });

    /// <summary>The whole drive: through each place, along the roads where a leg's shape is known.</summary>
    public IEnumerable<Position> Line(LegShapes shapes) => Calls.Zip(Calls.Skip(1))
        .SelectMany(leg => (shapes.Lines.GetValueOrDefault((leg.First.Place, leg.Second.Place)) ?? []).Append(leg.Second.Position))
        .Prepend(Calls[0].Position);

    private static IEnumerable<RouteCall> CallsOf(Route route, Network network, Dictionary<string, Demand> demands)
    {
        var (vault, travel) = (network.Vault, network.Travel);
        decimal cash = route.Stops.Sum(stop => demands[stop.Site].Deliver);
        int here = Network.VaultPlace;
        yield return new(vault.Id, vault.Name, vault.Position, route.Depart, 0, cash, cash, 0);
        foreach (var stop in route.Stops)
        {
            var (there, demand) = (network.PlaceOf(stop.Site)!.Value, demands[stop.Site]);
            var site = network.Sites[there - 1];
            cash += demand.Collect - demand.Deliver;
            yield return new(
                site.Id, site.Name, site.Position, stop.Start, demand.Deliver, demand.Collect, cash, travel.Metres(here, there));
            here = there;
        }

        yield return new(vault.Id, vault.Name, vault.Position, route.Return, cash, 0, 0, travel.Metres(here, Network.VaultPlace));
    }
}

using Dispatch.Api.Networks;
using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Api.Reports;
using Dispatch.Domain;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;

namespace Dispatch.WebConsole;

/// <param name="Starts">When the van starts service at <paramref name="From"/>, or leaves the vault.</param>
/// <param name="Ends">When it starts service at <paramref name="To"/>, or is back.</param>
internal sealed record TripLeg(string From, string To, ClockTime Starts, ClockTime Ends, decimal Cash, double Success)
{
    /// <summary>Its own path, as an encoded polyline; null with no map.</summary>
    public string? Line { get; init; }
}

/// <summary>A planned route, with its cash and risk, and what its crew has reported.</summary>
/// <param name="Number">The vehicle's place in the fleet, from 1.</param>
internal sealed record TripLine(int Number, Route Route, IReadOnlyList<TripLeg> Legs, TripProgress? Progress)
{
    public TripState State => Progress?.State ?? TripState.Planned;

    /// <summary>The first letter of the state of the stop that each leg leads to: planned, done or failed.</summary>
    public string Marks => string.Concat(Legs.Select(leg => DomainJson.NameOf(StateAt(leg.To))[0]));

    public static List<TripLine> ListOf(NetworkView network, PlanView plan, RiskView? risk, DayProgress? progress)
    {
        var risks = (risk?.Legs ?? []).ToLookup(leg => (leg.Vehicle, leg.Trip, leg.From, leg.To));
        var fleet = network.Vehicles.Select(vehicle => vehicle.Id).ToList();
        return [.. (plan.Routes ?? []).Select(TripOf).OrderBy(trip => trip.Number).ThenBy(trip => trip.Route.Trip)];

        TripLine TripOf(Route route)
        {
            var reported = progress?.Trips.FirstOrDefault(trip => trip.Vehicle == route.Vehicle && trip.Trip == (route.Trip ?? 1));
            ClockTime[] times = [route.Depart, .. route.Stops.Select(stop => stop.Start), route.Return];
            int?[] paths = [.. route.LegPaths()];
            var legs =
                from leg in route.Links(network.Vault.Id).Index()
                let exposed = risks[(route.Vehicle, route.Trip ?? 1, leg.Item.From, leg.Item.To)].FirstOrDefault()
                select new TripLeg(
                    leg.Item.From, leg.Item.To, times[leg.Index], times[leg.Index + 1], exposed?.Cash ?? 0,
                    Math.Round(exposed?.Success ?? 0, 3))
                {
                    Line = paths[leg.Index] is { } path ? plan.Plan?.Paths?[path].Line : null,
                };
            return new(fleet.IndexOf(route.Vehicle) + 1, route, [.. legs], reported);
        }
    }

    private StopState StateAt(string place) =>
        Progress?.Stops.FirstOrDefault(stop => stop.Site == place)?.State
        ?? (State == TripState.Returned ? StopState.Done : StopState.Planned);
}

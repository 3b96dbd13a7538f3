using Dispatch.Domain;

namespace Dispatch.WebConsole;

/// <param name="Starts">When the van starts service at <paramref name="From"/>, or leaves the vault.</param>
/// <param name="Ends">When it starts service at <paramref name="To"/>, or is back.</param>
/// <param name="State">Of the stop that it leads to.</param>
public sealed record TripLeg(string From, string To, ClockTime Starts, ClockTime Ends, decimal Cash, double Success, string State);

/// <summary>A planned route, with its cash and risk, and what its crew has reported.</summary>
/// <param name="Number">The vehicle's place in the fleet, from 1.</param>
public sealed record TripLine(int Number, Route Route, IReadOnlyList<TripLeg> Legs, TripProgress? Progress)
{
    public string State => Progress?.State ?? "planned";

    public int StopsMade => Progress?.Stops.Count(stop => stop.State != "planned") ?? 0;

    public decimal CashOnBoard => State == "on-the-road" ? Legs.FirstOrDefault(leg => leg.State == "planned")?.Cash ?? 0 : 0;

    internal static List<TripLine> ListOf(NetworkAnswer network, PlanAnswer plan, RiskAnswer? risk, ProgressAnswer? progress)
    {
        var risks = (risk?.Legs ?? []).ToLookup(leg => (leg.Vehicle, leg.Trip, leg.From, leg.To));
        var fleet = network.Vehicles.Select(vehicle => vehicle.Id).ToList();
        return [.. (plan.Routes ?? []).Select(TripOf).OrderBy(trip => trip.Number).ThenBy(trip => trip.Route.Trip)];

        TripLine TripOf(Route route)
        {
            var reported = progress?.Trips.FirstOrDefault(trip => trip.Vehicle == route.Vehicle && trip.Trip == (route.Trip ?? 1));
            ClockTime[] times = [route.Depart, .. route.Stops.Select(stop => stop.Start), route.Return];
            var legs =
                from leg in route.Links(network.Vault.Id).Index()
                let exposed = risks[(route.Vehicle, route.Trip ?? 1, leg.Item.From, leg.Item.To)].FirstOrDefault()
                let stop = reported?.Stops.FirstOrDefault(stop => stop.Site == leg.Item.To)
                select new TripLeg(
                    leg.Item.From, leg.Item.To, times[leg.Index], times[leg.Index + 1], exposed?.Cash ?? 0, exposed?.Success ?? 0,
                    stop?.State ?? (reported?.State == "returned" ? "done" : "planned"));
            return new(fleet.IndexOf(route.Vehicle) + 1, route, [.. legs], reported);
        }
    }
}

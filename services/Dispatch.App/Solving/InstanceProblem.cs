using Dispatch.Domain;
using Dispatch.Files;
using Dispatch.Routing;

namespace Dispatch.App;

/// <summary>Turns a benchmark instance into the whole numbers that the search works in.</summary>
internal static class InstanceProblem
{
    private const double LargestFigure = Itinerary.NoLimit / 2;
    private const double Slack = 1e-7;

    public static RoutingProblem Of(Instance instance, Rounding rounding)
    {
        int places = instance.Customers.Count;
        var depot = instance.Customers[0];
        bool timed = double.IsFinite(depot.Due);
        double longest = Enumerable.Range(0, places).Max(place => Math.Max(instance.Distance(0, place, rounding), instance.Distance(place, 0, rounding)));
        double finest = LargestFigure / Math.Max(1, Math.Max(2 * longest, timed ? depot.Due : 0));
        double scale = rounding == Rounding.Dimacs && finest >= 10 ? 10 : finest >= 1 ? Math.Floor(finest) : finest;

        // Times are rounded against us, so what is on time here is on time in the instance.
        int Up(double time) => timed ? (int)Math.Min(Itinerary.NoLimit, Math.Ceiling((time * scale) - Slack)) : 0;
        int Down(double time) => timed ? (int)Math.Min(LargestFigure, Math.Floor((time * scale) + Slack)) : 0;
        var (metres, seconds) = (new int[places * places], new int[places * places]);
        for (int link = 0; link < metres.Length; link++)
        {
            double distance = instance.Distance(link / places, link % places, rounding);
            (metres[link], seconds[link]) = ((int)Math.Min(Itinerary.NoLimit, Math.Round(distance * scale)), Up(distance));
        }

        return RoutingProblem.Plain(
            new(places, metres, seconds, TravelSource.Given),
            [.. instance.Customers.Skip(1).Select(at => new PlainStop(at.Demand, new(Up(at.Ready), Down(at.Due)), Up(at.Service)))],
            Math.Min(instance.Vehicles, places - 1),
            instance.Capacity,
            new(Up(depot.Ready), Down(depot.Due)));
    }
}

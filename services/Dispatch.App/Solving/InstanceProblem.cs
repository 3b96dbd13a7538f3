using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;
using Dispatch.Formats.Instances;
using Dispatch.Methods.Days;
using Dispatch.Routing.Problems;

namespace Dispatch.App.Solving;

/// <summary>Turns a benchmark instance into the whole numbers that the search works in.</summary>
internal static class InstanceProblem
{
    private const double LargestFigure = Itinerary.NoLimit / 2;
    private const double Slack = 1e-7;

    public static RoutingProblem Of(Instance instance, Rounding rounding)
    {
        var (travel, stops, vehicles, hours) = Scaled(instance, rounding);
        return RoutingProblem.Plain(travel, stops, vehicles, instance.Capacity, hours);
    }

    /// <summary>The same numbers, for a published method.</summary>
    public static HardLimits LimitsOf(Instance instance, Rounding rounding)
    {
        var (travel, stops, vehicles, hours) = Scaled(instance, rounding);
        var depot = instance.Customers[0];
        var calls = stops.Zip(instance.Customers.Skip(1)).Select((at, index) => new SiteCall(
            index + 1, at.First.Load, Collect: 0, at.First.ServiceSeconds, [at.First.Window],
            double.RadiansToDegrees(Math.Atan2(at.Second.Y - depot.Y, at.Second.X - depot.X))));
        return new(travel, [.. calls], [.. Enumerable.Repeat(new VanLimits(instance.Capacity), vehicles)], hours);
    }

    private static (Travel Travel, PlainStop[] Stops, int Vehicles, Interval Hours) Scaled(Instance instance, Rounding rounding)
    {
        int places = instance.Customers.Count;
        var depot = instance.Customers[0];
        bool timed = double.IsFinite(depot.Due);
        double longest = Enumerable.Range(0, places)
            .Max(place => Math.Max(instance.Distance(0, place, rounding), instance.Distance(place, 0, rounding)));
        double finest = LargestFigure / Math.Max(1, Math.Max(2 * longest, timed ? depot.Due : 0));
        double scale = finest switch
        {
            >= 10 when rounding == Rounding.Dimacs => 10,
            >= 1 => Math.Floor(finest),
            _ => finest,
        };

        // Times are rounded against us, so what is on time here is on time in the instance.
        int Up(double time) => timed ? (int)Math.Min(Itinerary.NoLimit, Math.Ceiling((time * scale) - Slack)) : 0;
        int Down(double time) => timed ? (int)Math.Min(LargestFigure, Math.Floor((time * scale) + Slack)) : 0;
        int[] metres = new int[places * places];
        int[] seconds = new int[places * places];
        for (int link = 0; link < metres.Length; link++)
        {
            double distance = instance.Distance(link / places, link % places, rounding);
            metres[link] = (int)Math.Min(Itinerary.NoLimit, Math.Round(distance * scale));
            seconds[link] = Up(distance);
        }

        return (
            new(places, metres, seconds, TravelSource.Given),
            [.. instance.Customers.Skip(1).Select(at => new PlainStop(at.Demand, new(Up(at.Ready), Down(at.Due)), Up(at.Service)))],
            Math.Min(instance.Vehicles, places - 1),
            new(Up(depot.Ready), Down(depot.Due)));
    }
}

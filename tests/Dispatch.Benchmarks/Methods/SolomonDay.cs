using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Formats.Instances;
using NodaTime;

namespace Dispatch.Benchmarks;

/// <summary>A Solomon instance as a vault's day, with demands as cash, no security rules and no criteria: the paper's own game.</summary>
internal static class SolomonDay
{
    private const double MetresPerUnit = 1000;

    public static PlanningDay Of(Instance instance, Policy policy)
    {
        var (customers, places) = (instance.Customers, instance.Customers.Count);
        int secondsPerUnit = (int)((ClockTime.SecondsPerDay - 1) / customers[0].Due);
        double[] distances =
            [.. Enumerable.Range(0, places * places).Select(link => instance.Distance(link / places, link % places, Rounding.Exact))];
        var network = new Network(
            DateTimeZone.Utc,
            new("0", default, Hours(customers[0])),
            [.. customers.Skip(1).Select((at, index) => new Site($"{index + 1}", PositionOf(at), Hours(at), Seconds(at.Service)))],
            [.. Enumerable.Range(1, instance.Vehicles).Select(van => new Vehicle($"van-{van}", instance.Capacity))],
            new(places, Array.ConvertAll(distances, Metres), Array.ConvertAll(distances, Seconds), TravelSource.Given))
        {
            Rules = new() { MaxLinkRepeats = 0, VisitGapMinutes = 0, FirstLegs = 0, MaxWaitMinutes = 0, WatchMinutes = 0 },
            Policy = policy,
        };
        var demands = customers.Skip(1).Select((at, index) => new Demand($"{index + 1}", at.Demand, 0));
        return new(network, new(2027, 1, 4), [.. demands], History.None);

        static int Metres(double distance) => (int)Math.Round(MetresPerUnit * distance);

        // Rounded up, so that what is on time here is on time in the instance.
        int Seconds(double time) => (int)Math.Ceiling(secondsPerUnit * time);
        OpeningHours Hours(Customer at) => OpeningHours.Daily(new(Seconds(at.Ready)), new((int)(secondsPerUnit * at.Due)));
        Position PositionOf(Customer at) => new((at.Y - customers[0].Y) / 100, (at.X - customers[0].X) / 100);
    }
}

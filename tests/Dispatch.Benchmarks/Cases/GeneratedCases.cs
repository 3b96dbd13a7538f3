using Dispatch.App.Samples;
using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Benchmarks;

/// <summary>Gives a network's sites made-up orders, and a fleet that can carry them.</summary>
internal static class GeneratedCases
{
    private const double SitesPerVan = 11;

    // The share of the fleet's cash limits that the busiest day needs.
    private const decimal NearlyFull = 0.93m;
    private const decimal Roomy = 0.85m;

    private static readonly LocalDate Monday = new(2027, 1, 4);

    /// <summary>No rule binds on the first day, so any solver for pickups, deliveries and time windows can plan that day.</summary>
    public static Scenario Cash(Network places, int days, Random random)
    {
        var network = places with { Streets = null, Rules = new() { VisitGapMinutes = 15, FirstLegs = 0, MaxWaitMinutes = 0 } };
        return WithOrdersAndFleet(network, days, NearlyFull, random);
    }

    public static Scenario Streets(Network places, int days, Random random) => WithOrdersAndFleet(places, days, Roomy, random);

    public static Scenario Working(Network places, int days, Random random)
    {
        var demo = SampleWorkingDay.AddTo(WithOrdersAndFleet(places with { Streets = null }, days, Roomy, random));
        var kinds = demo.Network.Vehicles;
        int count = (int)Math.Ceiling(places.Sites.Count / SitesPerVan);

        // The demo lists its narrow vans last, and even the smallest fleet needs one.
        var vans = Enumerable.Range(0, count).Select(at => kinds[^(1 + (at * kinds.Count / count))] with
        {
            Id = VanId(at),
            Until = at % 5 == 4 ? ClockTime.At(14) : null,
        });
        return demo with
        {
            Network = demo.Network with { Vehicles = [.. vans] },
            Days = [.. demo.Days.Select(day => day with { Vehicles = null })],
        };
    }

    private static Scenario WithOrdersAndFleet(Network network, int days, decimal fill, Random random)
    {
        var orders = Enumerable.Range(0, days)
            .Select(day => new DayDemands(Monday.PlusDays(day), [.. network.Sites.Select(site => OrderOf(site, random))])).ToList();
        int count = (int)Math.Ceiling(network.Sites.Count / SitesPerVan);
        decimal most = orders.Max(day => Math.Max(day.Demands.Sum(order => order.Deliver), day.Demands.Sum(order => order.Collect)));
        decimal limit = 1000 * Math.Ceiling(most / fill / count / 1000);
        var vans = Enumerable.Range(0, count).Select(at => new Vehicle(VanId(at), limit));
        return new(network with { Vehicles = [.. vans] }, [], orders);
    }

    private static Demand OrderOf(Site site, Random random)
    {
        if (site.Kind == SiteKind.Atm)
        {
            return new(site.Id, Deliver: 1000 * random.Next(30, 101), Collect: 0);
        }

        bool hasCollection = random.Next(2) == 0;
        return new(site.Id, Deliver: 1000 * random.Next(40, 201), Collect: hasCollection ? 1000 * random.Next(40, 201) : 0);
    }

    private static string VanId(int at) => $"van-{at + 1:00}";
}

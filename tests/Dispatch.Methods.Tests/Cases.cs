using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Formats.Plans;
using NodaTime;

namespace Dispatch.Methods.Tests;

/// <summary>Small scenarios: plain ones to work out by hand, and awkward ones at random.</summary>
internal static class Cases
{
    public static readonly LocalDate Monday = new(2027, 1, 4);

    public static PlanningBudget Steps(long iterations, int seed = 1) => new(null, iterations, Seed: seed);

    /// <summary>Sites S1, S2… that each want 10 a day, each link 1 km and 10 minutes, open 08:00 to 16:00 as the vault is.</summary>
    public static Scenario Even(int sites, int vans, int days)
    {
        var network = new Network(
            DateTimeZone.Utc,
            new("V", default, Hours(8, 16)),
            [.. Enumerable.Range(1, sites).Select(site => new Site($"S{site}", new(site / 100.0, 0), Hours(8, 16)))],
            [.. Enumerable.Range(1, vans).Select(van => new Vehicle($"van-{van}", 1000))],
            TravelOf(sites, (_, _) => 10));
        return new(network, [], [.. Enumerable.Range(0, days).Select(day => new DayDemands(
            Monday.PlusDays(day), [.. network.Sites.Select(site => new Demand(site.Id, 10, 0))]))]);
    }

    /// <summary>Missing roads, lunch breaks, unlike vans, shifts, priorities, empty days, and every rule at any setting.</summary>
    public static Scenario Awkward(int seed, int sites, int days)
    {
        var random = new Random(seed);
        var network = new Network(
            DateTimeZone.Utc,
            new("V", default, Hours(8, 14)),
            [.. Enumerable.Range(1, sites).Select(site => new Site($"S{site}", new(random.NextDouble(), random.NextDouble()), AnyHours()))],
            [.. Enumerable.Range(1, 1 + (sites / 3))
                .Select(van => new Vehicle($"van-{van}", 50 * random.Next(1, 4), Among<int?>(null, 100, 200)))],
            TravelOf(sites, (_, _) => random.Next(12) == 0 ? Travel.NoRoad : random.Next(3, 45)))
        {
            Rules = new()
            {
                MaxLinkRepeats = Among(0, 1, 1, 2),
                VisitGapMinutes = Among(0, 15, 60, 120),
                VisitMemory = Among(0, 1, 1, 2),
                FirstLegs = Among(0, 1, 3),
                MaxWaitMinutes = Among(0, 5, 15),
            },
        };
        PastDay[] history = [.. Enumerable.Range(-2, 2).Select(day => new PastDay(Monday.PlusDays(day), [Driven()]))];
        return new(network, history, [.. Enumerable.Range(0, days).Select(day => new DayDemands(Monday.PlusDays(day), Demands(day)))]);

        T Among<T>(params T[] values) => values[random.Next(values.Length)];
        OpeningHours AnyHours() => Among(Hours(8, 14), Hours(8, 14), Hours(8, 9), Hours(11, 13), Hours(8, 9, 11, 12));
        Route Driven() => new(
            "van-1",
            ClockTime.At(8),
            [.. network.Sites.Select(site => new RouteStop(site.Id, ClockTime.At(8, random.Next(300))))],
            ClockTime.At(14));
        Demand[] Demands(int day) => day == 1 && random.Next(3) == 0 ? [] :
            [.. network.Sites.Where(_ => random.Next(8) > 0)
                .Select(site => new Demand(site.Id, random.Next(6000) / 100m, random.Next(50), Among(0, 0, 1)))];
    }

    /// <summary>Pairs of opening and closing hours.</summary>
    public static OpeningHours Hours(params int[] hours) => new(
        [.. Enumerable.Repeat<IReadOnlyList<OpenPeriod>>(
            [.. hours.Chunk(2).Select(pair => new OpenPeriod(ClockTime.At(pair[0]), ClockTime.At(pair[1])))], 7)],
        []);

    /// <summary>At 100 metres a minute.</summary>
    public static Travel TravelOf(int sites, Func<int, int, int> minutes)
    {
        int places = sites + 1;
        int[] cells = [.. Enumerable.Range(0, places * places)
            .Select(cell => cell % (places + 1) == 0 ? 0 : minutes(cell / places, cell % places))];
        return new(places, Times(100), Times(60), TravelSource.Given);

        int[] Times(int factor) => Array.ConvertAll(cells, cell => cell == Travel.NoRoad ? cell : factor * cell);
    }

    public static Scenario With(this Scenario scenario, Func<Network, Network> change) =>
        scenario with { Network = change(scenario.Network) };

    public static IReadOnlyList<DayPlan> ShouldPassTheCheck(this IReadOnlyList<DayPlan> plans, Scenario scenario, string because = null)
    {
        PlanFileChecker.Check(scenario, plans).SelectMany(day => day.Faults).ShouldBeEmpty(because);
        return plans;
    }
}

using Dispatch.Domain;
using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using Dispatch.Domain.Time;
using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Tests;

public class EquilibriumTests
{
    private static readonly PlanningBudget Budget = new(Seconds: null, Iterations: 60_000);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    public static TheoryData<int> MapSeeds => [.. Enumerable.Range(1, 4)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_tiny_day_comes_within_a_hundredth_of_the_best_over_every_route_and_departure(int seed)
    {
        var day = ShortDay(seed, sites: 3 + (seed % 2), network => network);
        var travel = day.Network.Travel;

        ShouldNearExact(day, link => [new("", "", travel.Metres(link.From, link.To), travel.Seconds(link.From, link.To), "")]);
    }

    [Theory]
    [MemberData(nameof(MapSeeds))]
    public void On_a_tiny_map_it_comes_within_a_hundredth_of_the_best_over_every_path_too(int seed)
    {
        var streets = new TinyStreets(rows: 2, columns: 2, new(seed));
        var day = ShortDay(seed, sites: 2, network => streets.Under(new(
            network.TimeZone,
            network.Vault with { Position = streets.Along(0, 0.4) },
            [.. network.Sites.Select((site, at) => site with { Position = streets.Along(streets.Blocks - 1 - at, 0.55) })],
            network.Vehicles,
            network.Travel)
        { Rules = network.Rules with { DetourPercent = 30 }, Criteria = network.Criteria }));

        ShouldNearExact(day, link => streets.PathsOf(day.Network, link));
    }

    private static void ShouldNearExact(PlanningDay day, Func<Link, List<StreetPath>> pathsOf)
    {
        var plan = LocalRounds.Play(day, Budget, CancellationToken.None).Pick(day, 0.5);
        double budgetMetres = day.Network.Rules.DetourBudgetMetres(plan.ShortestMetres);
        double exact = new ExactAmbush(day, pathsOf).Loss(TinyDay.BestPlans(day), budgetMetres);

        PlanChecker.Check(day, plan).ShouldBeEmpty();
        plan.AmbushLoss.Value.ShouldBeLessThanOrEqualTo(1.01 * exact);
        plan.Robbers.Sum(robber => robber.Weight * (robber.Floor ?? 0)).ShouldBeLessThanOrEqualTo(exact + 1e-6);
    }

    // The vault is open for two hours, and the first site for only part of them.
    private static PlanningDay ShortDay(int seed, int sites, Func<Network, Network> place)
    {
        var random = new Random(seed);
        var at = Enumerable.Range(0, sites + 1).Select(_ => (X: random.Next(5000), Y: random.Next(5000))).ToList();
        var plain = TinyDay.Network(sites, [500, 500], (from, to) => 200 + (int)double.Hypot(at[from].X - at[to].X, at[from].Y - at[to].Y));
        var narrow = OpeningHours.Daily(ClockTime.At(8, 5 * random.Next(6)), ClockTime.At(9, 5 * random.Next(4, 8)));
        var network = new Network(
            plain.TimeZone,
            plain.Vault with { Hours = OpeningHours.Daily(ClockTime.At(8), ClockTime.At(10)) },
            [
                plain.Sites[0] with { Hours = narrow },
                .. plain.Sites.Skip(1).Select(site => site with { ServiceSeconds = 60 * random.Next(3, 9) }),
            ],
            plain.Vehicles,
            plain.Travel)
        {
            Rules = TinyDay.NoRules with { DetourPercent = new[] { 5, 10, 25, 60 }[random.Next(4)], WatchMinutes = 15 * random.Next(1, 3) },
            Criteria =
                [new("crime", 1, true) { Places = Enumerable.Range(0, sites + 1).ToDictionary(plain.IdAt, _ => 4.0 + random.Next(6)) }],
        };
        return TinyDay.Of(
            place(network), [.. network.Sites.Select(site => new Demand(site.Id, random.Next(10, 100), random.Next(2) * random.Next(90)))]);
    }
}

using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;

namespace Dispatch.Benchmarks;

/// <summary>Cuts a case of the size of Shafiekhani's small ones out of a large scenario.</summary>
internal static class SmallCases
{
    // Of the fleet's cash limits, the share that the busiest day's deliveries fill.
    private const decimal Fill = 0.8m;

    public static Scenario Cut(Scenario source, int sites, int days, Random random)
    {
        var network = source.Network;
        int[] places = [Network.VaultPlace, .. Enumerable.Range(1, network.Sites.Count).OrderBy(_ => random.Next()).Take(sites)];
        var ids = places.Select(network.IdAt).ToHashSet();
        var demands = source.Days.Take(days)
            .Select(day => day with { Demands = [.. day.Demands.Where(demand => ids.Contains(demand.Site))] }).ToList();
        int vans = 2 + random.Next(2);
        decimal limit = Math.Ceiling(demands.Max(day => day.Demands.Sum(demand => demand.Deliver)) / Fill / vans);
        var small = new Network(
            network.TimeZone,
            network.Vault,
            [.. places.Skip(1).Select(place => network.Sites[place - 1])],
            [.. Enumerable.Range(1, vans).Select(van => new Vehicle($"van-{van}", limit))],
            new(places.Length, Matrix(network.Travel.Metres), Matrix(network.Travel.Seconds), network.Travel.Source))
        {
            // Half the cases have the same-hour rule, which is much harder to keep.
            Rules = random.Next(2) == 0 ? network.Rules : network.Rules with { VisitGapMinutes = 60 },
        };
        return new(small, [], demands);

        int[] Matrix(Func<int, int, int> cell) => [.. places.SelectMany(from => places.Select(to => cell(from, to)))];
    }
}

using Dispatch.Domain.Days;
using Dispatch.Planning.Game;
using Dispatch.Planning.Links;
using Dispatch.Routing;

namespace Dispatch.Planning.Tests;

public class PricedRouteTests
{
    [Theory]
    [MemberData(nameof(GameProgrammeTests.Seeds), MemberType = typeof(GameProgrammeTests))]
    public void The_change_it_predicts_to_be_best_is_best_when_recomputed(int seed)
    {
        var (table, random) = (new GameTable(TinyDay.Random(seed)), new Random(seed));
        int[] stops = [.. Enumerable.Range(1, table.Day.Demands.Count)];
        var links = stops.Prepend(0).SelectMany(from => stops.Prepend(0).Select(to => new Link(from, to)));
        var plan = table.ColumnOf([stops]);
        var game =
            new SmoothedGame(table, plan, plan.Metres, [new(plan, 1)], links.ToDictionary(link => link, _ => random.NextDouble()), 0.01);
        var (route, prices) = (new PricedRoute(table.Day), new LinkPrices(table.Day.Network.Places));
        game.Quote(prices.Add);
        route.Load(stops, prices);
        int[] changed = new int[stops.Length + 2];
        for (int trial = 0; trial < 20; trial++)
        {
            random.Shuffle(stops);
            int first = random.Next(stops.Length - 1);
            var runs = Enumerable.Range(first + 2, stops.Length - first - 1).Select(end => (Run: stops[first..end], After: stops[end..]));
            double least = runs
                .SelectMany(cut => new int[][] { cut.Run, [.. Enumerable.Reverse(cut.Run)], [.. cut.Run[1..], cut.Run[0]],
                    [cut.Run[^1], .. cut.Run[..^1]] }
                    .Select(run => Recomputed([.. stops[..first], .. run, .. cut.After])))
                .Min();

            route.Measure([0, .. stops, 0]).ShouldBe(Recomputed(stops), 1e-6);
            route.TryImprove([0, .. stops, 0], first + 1, changed);
            Recomputed(changed[1..^1]).ShouldBe(least, 0.02);
        }

        double Recomputed(int[] places) => game.Priced(table.ColumnOf([places])).Costs[0];
    }
}

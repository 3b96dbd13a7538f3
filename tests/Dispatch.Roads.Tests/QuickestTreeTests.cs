using Dispatch.Domain.Networks;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Tests;

public class QuickestTreeTests
{
    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 3)]
    [InlineData(3, 3000)]
    public void Legs_are_as_quick_as_Floyd_and_Warshall_find_even_when_many_roads_share_a_bucket(int seed, int sideMetres)
    {
        const int Junctions = 30;
        var random = new Random(seed);
        var at = Enumerable.Range(0, Junctions)
            .Select(_ => TinyMap.At(random.NextDouble() * sideMetres, random.NextDouble() * sideMetres)).ToList();
        var ends = Enumerable.Range(0, 90)
            .Select(road => (From: road % Junctions, To: (road + random.Next(1, Junctions)) % Junctions)).ToList();
        var network = new RoadNetwork(
            [.. ends.Select((end, road) => new Road(end.From, end.To, 2 * road, (2 * road) + 1, OneWay(random.Next(5, 90))))],
            [.. ends.SelectMany(end => new[] { at[end.From], at[end.To] })]);
        var tree = new QuickestTree(network, TurnGraph.Of(network, []));
        var kerbs = at.Select((place, junction) =>
            new Kerb(place, [.. network.ArcsFrom[junction].Select(arc => new Anchor(arc, 0))], 0)).ToList();
        var quickest = FloydWarshall(network, Junctions);

        List<Stretch> path = [];
        foreach (var (from, to) in Enumerable.Range(0, Junctions * Junctions).Select(cell => Math.DivRem(cell, Junctions)))
        {
            tree.Grow(kerbs[from], new Destinations(network.Arcs, [kerbs[to]]));
            tree.Reaches(0).ShouldBe(double.IsFinite(quickest[from, to]));
            if (tree.Reaches(0))
            {
                tree.Trace(0, path);
                path.Sum(part => network.Milliseconds(2 * part.Road, part.High - part.Low)).ShouldBe((int)quickest[from, to]);
            }
        }
    }

    private static Driving OneWay(int kph) => new(kph, 0, RoadClass.Primary, IsLocal: false, CanStop: true);

    private static double[,] FloydWarshall(RoadNetwork network, int junctions)
    {
        double[,] best = new double[junctions, junctions];
        var pairs = Enumerable.Range(0, junctions * junctions).Select(cell => Math.DivRem(cell, junctions)).ToList();
        foreach (var (from, to) in pairs)
        {
            best[from, to] = network.ArcsFrom[from].Where(arc => network.Head(arc) == to)
                .Select(arc => (double)network.Milliseconds(arc, network.Metres(arc)))
                    .Append(from == to ? 0 : double.PositiveInfinity).Min();
        }

        for (int via = 0; via < junctions; via++)
        {
            foreach (var (from, to) in pairs)
            {
                best[from, to] = Math.Min(best[from, to], best[from, via] + best[via, to]);
            }
        }

        return best;
    }
}

using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Roads;
using Dispatch.Roads.Graph;

namespace Dispatch.Planning.Tests;

/// <summary>Small days on streets that join the corners of a grid. A block is a kilometre long, and has four pieces.</summary>
internal static class StreetDay
{
    private const int PiecesABlock = 4;
    private const double DegreesABlock = 0.009;

    public static Position At(double east, double north) => new(Math.Round(DegreesABlock * north, 6), Math.Round(DegreesABlock * east, 6));

    /// <summary>The vault is at the first place, and sites S1, S2… at the others. All are open from 08:00 to 16:00.</summary>
    public static PlanningDay Of(IReadOnlyList<GridBlock> blocks, Position[] places, params Demand[] demands)
    {
        var map = MapOf(blocks);
        var plain = TinyDay.Network(places.Length - 1, [1000, 1000], (_, _) => 1000);
        var travel = map.Router.Matrix([.. places.Select(map.Router.Snap)], CancellationToken.None);
        var vault = plain.Vault with { Position = places[0], GuardedMetres = 300 };
        Site[] sites = [.. plain.Sites.Select((site, at) => site with { Position = places[at + 1] })];
        var rules = TinyDay.NoRules with { WatchMinutes = 30 };
        return TinyDay.Of(new(plain.TimeZone, vault, sites, plain.Vehicles, travel) { Rules = rules, Streets = map }, demands);
    }

    /// <summary>A ring road with some streets across it, a few one-way; short hours, collections, and some criteria of points.</summary>
    public static PlanningDay Random(int seed)
    {
        var random = new Random(seed);
        List<GridBlock> blocks = [];
        for (int line = 0; line <= 2; line++)
        {
            for (int along = 0; along < 2; along++)
            {
                GridBlock[] pair = [new((along, line), (along + 1, line)), new((line, along), (line, along + 1))];
                var across = pair.Where(_ => random.Next(2) == 0).Select(block => block with { IsOneWay = seed % 3 == 0 });
                blocks.AddRange(line == 1 ? across : pair);
            }
        }

        Position[] ring = [At(0.4, 0), At(1.6, 0), At(2, 0.5), At(2, 1), At(1.3, 2), At(0, 1.7), At(0, 0.6)];
        random.Shuffle(ring);
        var places = ring[..random.Next(2, 6)];
        var demands = places.Skip(1).Select((_, at) => new Demand($"S{at + 1}", random.Next(200), random.Next(2) * 90));
        var day = Of(blocks, places, [.. demands]);
        var network = day.Network;
        var crime = Enumerable.Range(0, places.Length).ToDictionary(network.IdAt, _ => 1.0 + random.Next(9));
        var points = seed % 2 == 0 ? null : new CriterionPoints(PointMeasure.Nearness, 2500, [At(random.Next(3), random.Next(3))]);
        var vault = network.Vault with { Hours = OpeningHours.Daily(ClockTime.At(8), ClockTime.At(9 + random.Next(3), 7)) };
        network = new(network.TimeZone, vault, network.Sites, [.. network.Vehicles.Take(1 + random.Next(2))], network.Travel)
        {
            Streets = network.Streets,
            Rules = network.Rules with { WatchMinutes = new[] { 30, 30, 12, 45 }[random.Next(4)], DetourPercent = 300 },
            Criteria = [new("crime", 1, true) { Places = crime, Points = points }],
        };
        return TinyDay.Of(network, day.Demands);
    }

    private static RoadMap MapOf(IReadOnlyList<GridBlock> blocks)
    {
        var junctions = blocks.SelectMany(block => new[] { block.From, block.To }).Distinct().ToList();
        List<Position> points = [];
        List<Road> roads = [];
        foreach (var (from, to, isOneWay) in blocks)
        {
            var driving = new Driving(40, isOneWay ? 0 : 40, RoadClass.Residential, IsLocal: false, CanStop: true);
            roads.Add(new(junctions.IndexOf(from), junctions.IndexOf(to), points.Count, points.Count + PiecesABlock, driving));
            points.AddRange(Enumerable.Range(0, PiecesABlock + 1).Select(point => (double)point / PiecesABlock)
                .Select(share => At(double.Lerp(from.East, to.East, share), double.Lerp(from.North, to.North, share))));
        }

        var network = new RoadNetwork([.. roads], [.. points]) { Names = [.. roads.Select((_, number) => $"Block {number}")] };
        return RoadMap.Of(network, TurnGraph.Of(network, bannedPaths: []));
    }
}

internal sealed record GridBlock((int East, int North) From, (int East, int North) To, bool IsOneWay = false);

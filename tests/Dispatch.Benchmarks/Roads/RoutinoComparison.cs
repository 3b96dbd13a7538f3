using Dispatch.Domain.Networks;
using Dispatch.Roads.Geometry;
using Dispatch.Roads.Graph;
using Dispatch.Roads.Places;

namespace Dispatch.Benchmarks;

/// <summary>Our distances beside Routino's, with the cause of each outlier.</summary>
/// <param name="tracer">Our roads, with stops allowed in tunnels and on motorways, so that any line can be laid on them.</param>
internal sealed class RoutinoComparison(Routino routino, Router tracer, IReadOnlyList<Position[]> pairs)
{
    private const double OutlierShare = 0.1;
    private const double DetourMetres = 30;

    public void Print(string title, Router router, string[] profile)
    {
        var all = pairs.Select(ends => (Ends: ends, Ours: Path(router, ends[0], ends[1]), Theirs: routino.Route(ends, profile))).ToList();
        var legs = all.Where(leg => leg.Ours.Count > 0 && leg.Theirs is { Metres: > 0 })
            .Select(leg => new Leg(leg.Ends, leg.Ours, leg.Theirs!.Value.Metres, leg.Theirs.Value.Line))
            .OrderBy(leg => Math.Abs(leg.Share)).ToList();
        double[] byLine = [.. legs.Select(leg => Math.Abs((Metres(leg.Ours) / Length(leg.TheirLine)) - 1)).Order()];
        var outliers = legs.Where(leg => Math.Abs(leg.Share) > OutlierShare).ToList();
        Console.WriteLine($"{title}: {legs.Count} pairs, median {Math.Abs(legs[legs.Count / 2].Share):P2} "
            + $"({byLine[legs.Count / 2]:P2} by the length of its line), 90th percentile {Math.Abs(legs[legs.Count * 9 / 10].Share):P2}, "
            + $"{outliers.Count} over {OutlierShare:P0}; "
            + $"no route for us {all.Count(leg => leg.Ours.Count == 0)}, for Routino {all.Count(leg => leg.Theirs is null)}");
        foreach (var leg in outliers)
        {
            Console.WriteLine($"  {Text(leg.Ends[0])} to {Text(leg.Ends[1])}: {Metres(leg.Ours):F0} m against {leg.TheirMetres:F0} m "
                + $"({leg.Share:+0%;-0%}); {Explain(leg)}");
        }
    }

    /// <summary>Drives Routino's route on our map, from the middle of each of its segments to the next.</summary>
    private string Explain(Leg leg)
    {
        var line = leg.TheirLine;
        if (RoadAt(line[0]) != RoadAt(leg.Ends[0]) || RoadAt(line[^1]) != RoadAt(leg.Ends[1]))
        {
            return "it moves an end on to a neighbouring road";
        }

        var middles = line.Zip(line.Skip(1), (from, to) => new Segment(from, to).At(0.5)).Prepend(line[0]).Append(line[^1]).ToList();
        if (middles.FindIndex(at => tracer.Snap(at).MetresAway > 1) is >= 0 and var closed)
        {
            return $"it takes a road that we close, at {Text(middles[closed])}";
        }

        var hops = line.Select((corner, i) => (Corner: corner, Path: Path(tracer, middles[i], middles[i + 1]),
            Metres: Length([middles[i], corner, middles[i + 1]]))).ToList();
        if (hops.FindIndex(hop => Metres(hop.Path) > hop.Metres + DetourMetres) is >= 0 and var banned)
        {
            return $"it makes a move that we ban, at {Text(hops[banned].Corner)}";
        }

        List<Stretch> theirs = [.. hops.SelectMany(hop => hop.Path)];
        return LocalMetres(theirs) > LocalMetres(leg.Ours) + 5 ? "it cuts through a road that we keep for local traffic"
            : leg.Ours.Zip(leg.Ours.Skip(1)).Any(step => step.First.Road == step.Second.Road) ? "we make a U-turn"
            : $"its route is open to us, and at our speeds takes {Seconds(theirs):F0} s against our {Seconds(leg.Ours):F0} s";
    }

    private int RoadAt(Position at) => RoadNetwork.RoadOf(tracer.Snap(at).Anchors.FirstOrDefault().Arc);

    private double LocalMetres(List<Stretch> path) => Metres(path.Where(part => tracer.Network.Roads[part.Road].Driving.IsLocal));

    private double Seconds(List<Stretch> path) => path.Where(part => part.High > part.Low).Sum(part =>
        tracer.Network.Milliseconds((2 * part.Road) + (part.FromMetres < part.ToMetres ? 0 : 1), part.High - part.Low) / 1000.0);

    private static List<Stretch> Path(Router router, Position from, Position to) => router.Path(router.Snap(from), router.Snap(to));

    private static double Metres(IEnumerable<Stretch> path) => path.Sum(part => part.High - part.Low);

    private static double Length(List<Position> line) => line.Zip(line.Skip(1), (from, to) => from.MetresTo(to)).Sum();

    private static string Text(Position at) => PositionWarnings.Text(at);

    private sealed record Leg(Position[] Ends, List<Stretch> Ours, double TheirMetres, List<Position> TheirLine)
    {
        public double Share => (Metres(Ours) / TheirMetres) - 1;
    }
}

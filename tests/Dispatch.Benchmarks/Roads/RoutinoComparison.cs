using Dispatch.Domain;
using Dispatch.Roads;

namespace Dispatch.Benchmarks;

/// <summary>Our distances beside Routino's, with what can be said of each outlier.</summary>
internal sealed class RoutinoComparison(Router router, Routino routino, string[] profile)
{
    private const double OutlierShare = 0.1;

    public void Print(string title, IReadOnlyList<Position[]> pairs)
    {
        var legs = pairs.Select(ends => (Ends: ends, Ours: Path(ends[0], ends[1]), Theirs: routino.Route(ends, profile))).ToList();
        var both = legs.Where(leg => leg.Ours.Count > 0 && leg.Theirs is { Metres: > 0 })
            .Select(leg => (leg.Ends, leg.Ours, Theirs: leg.Theirs!.Value, Share: (Metres(leg.Ours) / leg.Theirs.Value.Metres) - 1))
            .OrderBy(leg => Math.Abs(leg.Share)).ToList();
        var outliers = both.Where(leg => Math.Abs(leg.Share) > OutlierShare).ToList();
        Console.WriteLine($"{title}: {both.Count} pairs, median {Math.Abs(both[both.Count / 2].Share):P2}, "
            + $"90th percentile {Math.Abs(both[both.Count * 9 / 10].Share):P2}, {outliers.Count} over {OutlierShare:P0}; "
            + $"no route for us {legs.Count(leg => leg.Ours.Count == 0)}, for Routino {legs.Count(leg => leg.Theirs is null)}");
        foreach (var (ends, ours, theirs, share) in outliers)
        {
            Console.WriteLine($"  {Text(ends[0])} to {Text(ends[1])}: {Metres(ours):F0} m against {theirs.Metres:F0} m ({share:+0%;-0%}); "
                + Explain(ours, theirs.Line));
        }
    }

    /// <summary>Drives Routino's route on our map, point by point.</summary>
    private string Explain(List<Stretch> ours, List<Position> theirs)
    {
        var hops = theirs.Zip(theirs.Skip(1), (from, to) => (From: from, Straight: from.MetresTo(to), Path: Path(from, to))).ToList();
        var detours = hops.Where(hop => Metres(hop.Path) > (1.5 * hop.Straight) + 100).ToList();
        return detours.Count > 0
            ? $"we cannot follow its route at {Text(detours.MaxBy(hop => Metres(hop.Path)).From)}"
            : $"at our speeds its route takes {hops.Sum(hop => Seconds(hop.Path)):F0} s, and ours {Seconds(ours):F0} s";
    }

    private List<Stretch> Path(Position from, Position to) => router.Path(router.Snap(from), router.Snap(to));

    private double Seconds(List<Stretch> path) => path.Where(part => part.High > part.Low)
        .Sum(part => router.Network.Milliseconds((2 * part.Road) + (part.FromMetres < part.ToMetres ? 0 : 1), part.High - part.Low)) / 1000.0;

    private static double Metres(List<Stretch> path) => path.Sum(part => part.High - part.Low);

    private static string Text(Position at) => PositionWarnings.Text(at);
}

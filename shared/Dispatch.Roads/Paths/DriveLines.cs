using Dispatch.Domain.Streets;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Paths;

/// <summary>
/// Turns drives into lines, and back. A line runs from the kerb through every node to the other kerb, so its first and last parts are
/// never whole pieces. A kerb that lies on a node is therefore written twice.
/// </summary>
internal sealed class DriveLines(RoadNetwork network, TurnGraph graph)
{
    // Six decimals cannot tell a kerb this near from the node itself.
    private const double OnNodeMetres = 0.16;

    /// <summary>The network's points that a drive passes on one of its arcs, in order, from First to Last by Step.</summary>
    public readonly record struct Run(int First, int Last, int Step)
    {
        public int Count => Math.Max(0, ((Last - First) * Step) + 1);

        public bool HoldsPieceAt(int startPoint) => Count > 1 && startPoint >= Math.Min(First, Last) && startPoint < Math.Max(First, Last);
    }

    public Run RunOf(Drive drive, int index)
    {
        int arc = graph.ArcOfState[drive.States[index]];
        double fromMetres = index == 0 ? drive.FromMetres : 0;
        double toMetres = index == drive.States.Count - 1 ? drive.ToMetres : network.Metres(arc);
        return RunOf(arc, fromMetres, toMetres);
    }

    public List<LinePoint> LineOf(Drive drive)
    {
        List<LinePoint> line = [KerbPoint(drive.States[0], drive.FromMetres)];
        for (int index = 0; index < drive.States.Count; index++)
        {
            var run = RunOf(drive, index);

            // A later arc starts at the node that the one before it ended on.
            for (int at = index == 0 ? 0 : 1; at < run.Count; at++)
            {
                line.Add(LinePoint.Of(network.Points[run.First + (at * run.Step)]));
            }
        }

        line.Add(KerbPoint(drive.States[^1], drive.ToMetres));
        return line;
    }

    /// <summary>
    /// The quickest legal drive between two kerbs that has this line; null if there is none. Several may have it where roads lie on top of
    /// each other, or where a kerb is on a junction.
    /// </summary>
    public Drive? DriveOf(LinePoint[] line, Kerb from, Kerb to)
    {
        var open = new PriorityQueue<Match, int>();
        foreach (var start in from.Anchors.Where(start => IsAt(KerbPoint(start.Arc, start.Metres), line[0])))
        {
            open.Enqueue(new(start.Arc, Point: 1, start.Metres, Before: null), -network.Milliseconds(start.Arc, start.Metres));
        }

        // A kerb beside a node may have two anchors on one arc, a few centimetres apart, and only the first may be behind the end.
        var followed = new HashSet<(int State, int Point, double FromMetres, bool IsFirst)>();
        while (open.TryDequeue(out var match, out int milliseconds))
        {
            if (!followed.Add((match.State, match.Point, match.FromMetres, match.Before is null)))
            {
                continue;
            }

            int arc = graph.ArcOfState[match.State];
            foreach (var end in to.Anchors)
            {
                bool endsHere = end.Arc == arc && end.Metres >= match.FromMetres && IsAt(KerbPoint(arc, end.Metres), line[^1]);
                if (endsHere && PointAfter(match, end.Metres, line) == line.Length - 1)
                {
                    return DriveOf(match, end.Metres);
                }
            }

            if (PointAfter(match, network.Metres(arc), line) is not { } next)
            {
                continue;
            }

            foreach (var turn in graph.From(match.State))
            {
                open.Enqueue(new(turn.ToState, next, FromMetres: 0, match), milliseconds + turn.Milliseconds);
            }
        }

        return null;
    }

    private static Drive DriveOf(Match last, double toMetres)
    {
        List<int> states = [last.State];
        var match = last;
        while (match.Before is { } before)
        {
            states.Add(before.State);
            match = before;
        }

        states.Reverse();
        return new(states, match.FromMetres, toMetres);
    }

    // Another writer may round the last decimal the other way.
    private static bool IsAt(LinePoint one, LinePoint other) =>
        Math.Abs(one.LatMicrodegrees - other.LatMicrodegrees) <= 1 && Math.Abs(one.LonMicrodegrees - other.LonMicrodegrees) <= 1;

    // Where the line goes on after the arc's points up to there; null if it does not follow them.
    private int? PointAfter(Match match, double toMetres, LinePoint[] line)
    {
        var run = RunOf(graph.ArcOfState[match.State], match.FromMetres, toMetres);
        int point = match.Point;
        for (int at = match.Before is null ? 0 : 1; at < run.Count; at++, point++)
        {
            if (point >= line.Length - 1 || !IsAt(LinePoint.Of(network.Points[run.First + (at * run.Step)]), line[point]))
            {
                return null;
            }
        }

        return point;
    }

    private Run RunOf(int arc, double fromMetres, double toMetres)
    {
        var stretch = network.Stretch(arc, fromMetres, toMetres);
        var road = network.Roads[stretch.Road];
        int low = road.FirstPoint;
        while (low <= road.LastPoint && network.MetresAt(low) < stretch.Low - OnNodeMetres)
        {
            low++;
        }

        int high = road.LastPoint;
        while (high >= low && network.MetresAt(high) > stretch.High + OnNodeMetres)
        {
            high--;
        }

        return RoadNetwork.IsForward(arc) ? new(low, high, 1) : new(high, low, -1);
    }

    private LinePoint KerbPoint(int state, double metres)
    {
        var stretch = network.Stretch(graph.ArcOfState[state], metres, metres);
        return LinePoint.Of(network.PositionAt(stretch.Road, stretch.FromMetres));
    }

    /// <summary>A drive that has followed a line up to one of its points, and now enters an arc.</summary>
    private sealed record Match(int State, int Point, double FromMetres, Match? Before);
}

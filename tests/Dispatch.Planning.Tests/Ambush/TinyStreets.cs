using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using Dispatch.Roads;
using Dispatch.Roads.Geometry;
using Dispatch.Roads.Graph;
using Dispatch.Roads.Paths;

namespace Dispatch.Planning.Tests;

/// <summary>A grid of two-way streets, each block of three pieces, with few enough paths to list them all.</summary>
internal sealed class TinyStreets
{
    private const double BlockDegrees = 0.012;

    private readonly RoadNetwork _roads;
    private readonly TurnGraph _turns;

    public TinyStreets(int rows, int columns, Random random)
    {
        Position[] corners =
        [
            .. Enumerable.Range(0, rows * columns).Select(corner => new Position(
                Math.Round(50 + (BlockDegrees * ((corner / columns) + (0.2 * random.NextDouble()))), 6),
                Math.Round(10 + (1.5 * BlockDegrees * ((corner % columns) + (0.2 * random.NextDouble()))), 6))),
        ];
        var blocks = Enumerable.Range(0, corners.Length).SelectMany(from => new[] { from + 1, from + columns }
            .Where(to => to < corners.Length && (to != from + 1 || to % columns > 0)).Select(to => (From: from, To: to))).ToList();
        var driving = new Driving(25, 25, default, IsLocal: false, CanStop: true);
        _roads = new(
            [.. blocks.Select((block, road) => new Road(block.From, block.To, 4 * road, (4 * road) + 3, driving))],
            [.. blocks.SelectMany(_ => Enumerable.Range(0, 4),
                (block, at) => new Segment(corners[block.From], corners[block.To]).At(at / 3.0))])
        {
            Names = [.. blocks.Select((_, road) => $"Street {road}")],
        };
        _turns = TurnGraph.Of(_roads, []);
        Map = RoadMap.Of(_roads, _turns);
    }

    public RoadMap Map { get; }

    public int Blocks => _roads.Roads.Length;

    public Position Along(int block, double share) => _roads.PositionAt(block, share * _roads.Metres(2 * block));

    /// <summary>The network on these streets, with their travel.</summary>
    public Network Under(Network network)
    {
        var kerbs = Enumerable.Range(0, network.Places).Select(place => Map.Router.Snap(network.PositionAt(place))).ToList();
        return network with { Travel = Map.Router.Matrix(kerbs, CancellationToken.None), Streets = Map };
    }

    /// <summary>Every legal path of a link that drives no block twice.</summary>
    public List<StreetPath> PathsOf(Network network, Link link)
    {
        var finder = Map.FinderFor(network);
        var lines = new DriveLines(_roads, _turns);
        var ends = Map.Router.Snap(network.PositionAt(link.To)).Anchors;
        List<StreetPath> paths = [];
        foreach (var start in Map.Router.Snap(network.PositionAt(link.From)).Anchors)
        {
            Extend([start.Arc], start.Metres);
        }

        return paths;

        void Extend(List<int> arcs, double fromMetres)
        {
            foreach (var end in ends.Where(end => end.Arc == arcs[^1] && (arcs.Count > 1 || end.Metres >= fromMetres)))
            {
                string line = EncodedLine.Encode(lines.LineOf(new(arcs, fromMetres, end.Metres)));
                paths.Add(finder.Lay(new(network.IdAt(link.From), network.IdAt(link.To), 0, 0, line)).Path);
            }

            foreach (var turn in _turns.From(arcs[^1]).ToArray().Where(turn => !arcs.Exists(arc => arc / 2 == turn.ToState / 2)))
            {
                Extend([.. arcs, turn.ToState], fromMetres);
            }
        }
    }
}

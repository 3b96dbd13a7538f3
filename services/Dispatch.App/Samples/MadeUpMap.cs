using Dispatch.Domain.Networks;
using Dispatch.Roads;
using Dispatch.Roads.Graph;

namespace Dispatch.App.Samples;

/// <summary>A straight, two-way street from one corner to the next.</summary>
internal sealed record Block(Position From, Position To, RoadClass Class, string Name);

internal static class MadeUpMap
{
    /// <summary>Blocks meet where their ends are the very same position.</summary>
    public static RoadMap Of(IReadOnlyList<Block> blocks, string attribution = "A made-up map")
    {
        Position[] points = [.. blocks.SelectMany(block => new[] { block.From, block.To })];
        var junctions = points.Distinct().Index().ToDictionary(corner => corner.Item, corner => corner.Index);
        var roads = blocks.Select((block, at) =>
            new Road(junctions[block.From], junctions[block.To], FirstPoint: 2 * at, LastPoint: (2 * at) + 1, DrivingOn(block.Class)));
        var network = new RoadNetwork([.. roads], points) { Names = [.. blocks.Select(block => block.Name)] };
        return RoadMap.Of(network, TurnGraph.Of(network, bannedPaths: []), attribution);
    }

    private static Driving DrivingOn(RoadClass kind)
    {
        float kph = kind switch
        {
            RoadClass.Primary => 40,
            RoadClass.Secondary => 34,
            _ => 27,
        };
        return new(kph, kph, kind, IsLocal: false, CanStop: true);
    }
}

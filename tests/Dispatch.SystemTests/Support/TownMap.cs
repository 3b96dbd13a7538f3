using System.Text.Json.Nodes;
using Dispatch.App.Samples;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Networks;
using Dispatch.Roads;

namespace Dispatch.SystemTests;

/// <summary>A small grid of streets, far south of the <see cref="Town"/>, so that a server's other towns stay off it.</summary>
internal static class TownMap
{
    private const double DegreesSouth = 10;
    private const int BlocksEachWay = 6;

    public static RoadMap Map { get; } = MadeUpMap.Of([.. Blocks()]);

    /// <summary>Moves a town onto the map, and has it play all three robbers.</summary>
    public static void MoveOn(JsonNode town)
    {
        foreach (var place in town["sites"].AsArray().Append(town["vault"]))
        {
            place["lat"] = (double)place["lat"] - DegreesSouth;
        }

        town["rules"]["watchMinutes"] = 30;
    }

    /// <summary>The scenario as a server with this map plans it.</summary>
    public static async Task<Scenario> MappedAsync(Scenario town) =>
        town with { Network = await new NetworkMapper(Map).MapAsync(town.Network, null, default) };

    private static IEnumerable<Block> Blocks()
    {
        for (int line = -BlocksEachWay; line <= BlocksEachWay; line++)
        {
            for (int along = -BlocksEachWay; along < BlocksEachWay; along++)
            {
                yield return new(Corner(line, along), Corner(line, along + 1), RoadClass.Residential, $"Street {line + BlocksEachWay}");
                yield return new(Corner(along, line), Corner(along + 1, line), RoadClass.Secondary, $"Avenue {line + BlocksEachWay}");
            }
        }
    }

    private static Position Corner(int row, int column) =>
        new(Math.Round(51.501 - DegreesSouth + (0.004 * row), 6), Math.Round(0.002 + (0.006 * column), 6));
}

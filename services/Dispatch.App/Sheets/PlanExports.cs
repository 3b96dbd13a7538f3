using System.CommandLine;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Scenarios;
using Dispatch.Roads;
using Dispatch.Sheets.Exports;

namespace Dispatch.App.Sheets;

/// <summary>The files that <c>plan</c> writes beside the plan.</summary>
internal sealed class PlanExports
{
    private readonly Option<string[]> _exports = new("--export")
    {
        Description = "Writes route sheets (.csv, .xlsx) or a map (.geojson, .gpx). Repeatable.",
        HelpName = "FILE",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _scenario = new("--save-scenario")
    {
        Description = "Writes the scenario as planned, with its travel and criteria: for 'check', or to edit.",
        HelpName = "FILE",
    };

    public void AddTo(Command command)
    {
        command.Add(_exports);
        command.Add(_scenario);
    }

    /// <summary>Refuses what could not be written, or would overwrite an input or another output, before any time is spent.</summary>
    public void Check(ParseResult parsed, List<string> inputs, string? planFile)
    {
        string[] exports = parsed.GetValue(_exports) ?? [];
        Array.ForEach(exports, path => RouteExport.FormatOf(path));
        foreach (string path in exports.Append(planFile).Append(parsed.GetValue(_scenario)).OfType<string>())
        {
            OutputFile.Check(path, inputs);
            inputs.Add(path);
        }
    }

    public async Task WriteAsync(ParseResult parsed, Scenario scenario, IReadOnlyList<DayPlan> plans, IRoadSource? roads)
    {
        if (parsed.GetValue(_scenario) is { } saved)
        {
            OutputFile.Write(saved, stream => ScenarioFile.Write(stream, scenario));
        }

        var shapes = LegShapes.None with { Credit = scenario.Network.Travel.Credit };

        // The sheets come first, so that they are written even if a server fails to give the shapes.
        foreach (string path in (parsed.GetValue(_exports) ?? []).OrderBy(RouteExport.FormatOf))
        {
            var format = RouteExport.FormatOf(path);
            if (format is ExportFormat.GeoJson or ExportFormat.Gpx && roads is not null && shapes.Lines.Count == 0)
            {
                shapes = shapes with { Lines = await LinesAsync(scenario.Network, plans.Where(plan => plan.Paths is null), roads) };
            }

            OutputFile.Write(path, stream => RouteExport.Write(stream, format, scenario, plans, shapes));
        }
    }

    private static async Task<Dictionary<(string, string), IReadOnlyList<Position>>> LinesAsync(
        Network network, IEnumerable<DayPlan> plans, IRoadSource roads)
    {
        var lines = new Dictionary<(string, string), IReadOnlyList<Position>>();
        foreach (var (from, to) in plans.SelectMany(plan => plan.Routes).SelectMany(route => route.Links(network.Vault.Id)).Distinct())
        {
            lines[(from, to)] = await roads.ShapeAsync(PositionOf(from), PositionOf(to)) ?? [];
        }

        return lines;

        Position PositionOf(string id) => network.PositionAt(network.PlaceOf(id)!.Value);
    }
}

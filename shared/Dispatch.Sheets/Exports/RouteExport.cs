using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Formats.Texts;

namespace Dispatch.Sheets.Exports;

internal enum ExportFormat
{
    Csv,
    Xlsx,
    GeoJson,
    Gpx,
}

/// <summary>Writes plans for crews and maps. Sheets carry amounts; maps, which end up in other people's programs, never do.</summary>
internal static class RouteExport
{
    /// <exception cref="BadInputException">The name's ending is none of the formats'.</exception>
    public static ExportFormat FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".csv" => ExportFormat.Csv,
        ".xlsx" => ExportFormat.Xlsx,
        ".geojson" => ExportFormat.GeoJson,
        ".gpx" => ExportFormat.Gpx,
        _ => throw new BadInputException(Quote.Of(path), "must end in .csv, .xlsx, .geojson or .gpx, which names the export's format"),
    };

    /// <param name="plans">Plans that pass the checker against the scenario.</param>
    public static void Write(Stream stream, ExportFormat format, Scenario scenario, IReadOnlyList<DayPlan> plans, LegShapes shapes)
    {
        RouteSheet[] routes = [.. RouteSheet.Of(scenario, plans)];
        string source = scenario.Network.Travel.Source == TravelSource.StraightLine ? "Distances and times are straight-line estimates."
            : shapes.Credit is not null ? $"Roads {shapes.Credit}"
            : "Distances and times are the scenario's.";
        string remark = scenario.Network.Money.Currency is { } currency ? $"Amounts are in {currency}. {source}" : source;
        switch (format)
        {
            case ExportFormat.Csv:
                CsvExport.Write(stream, SheetLines.Headings, SheetLines.Of(routes, scenario.Network, plans, remark));
                break;
            case ExportFormat.Xlsx:
                WorkbookExport.Write(stream, SheetLines.Of(routes, scenario.Network, plans, remark));
                break;
            case ExportFormat.GeoJson:
                GeoJsonExport.Write(stream, routes, scenario.Network, plans, shapes);
                break;
            default:
                GpxExport.Write(stream, routes, shapes, source);
                break;
        }
    }
}

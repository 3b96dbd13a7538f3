using System.Text.Json;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Formats.Json;

namespace Dispatch.Sheets.Exports;

/// <summary>RFC 7946: a line for each route, and a point for the vault, each stop and each unserved site.</summary>
internal static class GeoJsonExport
{
    private static readonly JsonSerializerOptions Compact = new(JsonOutput.Options) { WriteIndented = false };

    public static void Write(Stream stream, IReadOnlyList<RouteSheet> routes, Network network, IEnumerable<DayPlan> plans, LegShapes shapes)
    {
        object[] features =
        [
            .. routes.Select(route => Line(route, network.Travel.Source, shapes)),
            Point(network.Vault.Position, new { Kind = "vault", network.Vault.Id, network.Vault.Name }),
            .. routes.SelectMany(route => route.Calls.Select((call, stop) => Stop(route, call, stop)).Skip(1).SkipLast(1)),
            .. plans.SelectMany(plan => plan.Unserved.Select(unserved => Point(
                network.PositionAt(network.PlaceOf(unserved.Site)!.Value),
                new { Kind = "unserved", plan.Date, unserved.Site, unserved.Reason }))),
        ];
        JsonSerializer.Serialize(stream, new { Type = "FeatureCollection", Attribution = shapes.Credit, Features = features }, Compact);
        stream.WriteByte((byte)'\n');
    }

    private static object Line(RouteSheet route, TravelSource travel, LegShapes shapes) =>
        Feature("LineString", route.Line(shapes).Select(Coordinates), new
        {
            Kind = "route",
            route.Date,
            route.Vehicle,
            route.Trip,
            Depart = route.Calls[0].Time,
            Return = route.Calls[^1].Time,
            Metres = route.Calls.Sum(call => (long)call.Metres),
            Travel = travel,
            Attribution = shapes.Credit,
        });

    private static object Stop(RouteSheet route, RouteCall call, int stop) =>
        Point(call.Position, new
        {
            Kind = "stop",
            route.Date,
            route.Vehicle,
            route.Trip,
            Stop = stop,
            Site = call.Place,
            call.Name,
            Start = call.Time,
            call.BreakMinutes,
        });

    private static object Point(Position at, object properties) => Feature("Point", Coordinates(at), properties);

    private static object Feature(string type, object coordinates, object properties) =>
        new { Type = "Feature", Geometry = new { Type = type, Coordinates = coordinates }, Properties = properties };

    private static double[] Coordinates(Position at) => [Math.Round(at.Lon, 7), Math.Round(at.Lat, 7)];
}

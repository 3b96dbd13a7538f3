using System.Text;
using System.Xml;
using System.Xml.Linq;
using Dispatch.Domain.Networks;
using NodaTime.Text;

namespace Dispatch.Sheets.Exports;

/// <summary>GPX 1.1: each route's stops for a navigator to follow and, where the roads are known, its track.</summary>
internal static class GpxExport
{
    private static readonly XNamespace Gpx = "http://www.topografix.com/GPX/1/1";

    public static void Write(Stream stream, IReadOnlyList<RouteSheet> routes, LegShapes shapes, string source)
    {
        bool hasRoads = shapes.Lines.Count > 0 || routes.Any(route => route.Calls.Any(call => call.Path is not null));
        var document = new XElement(
            Gpx + "gpx",
            new XAttribute("version", "1.1"),
            new XAttribute("creator", "Dispatch"),
            new XElement(Gpx + "metadata", Text("desc", source)),
            routes.Select(Stops),
            hasRoads ? routes.Select(route => Track(route, shapes)) : null);
        using var writer = XmlWriter.Create(stream, new() { Indent = true, Encoding = new UTF8Encoding(false), NewLineChars = "\n" });
        document.Save(writer);
    }

    private static XElement Stops(RouteSheet route) => new(Gpx + "rte", Text("name", route.Title), route.Calls.Select(call => Point(
        "rtept",
        call.Position,
        Text("time", InstantPattern.General.Format(route.Clock.InstantOf(call.Time))),
        Text("name", call.Place),
        call.BreakMinutes is { } minutes ? Text("cmt", $"Break of {minutes} minutes") : null,
        call.Name is null ? null : Text("desc", call.Name))));

    private static XElement Track(RouteSheet route, LegShapes shapes) =>
        new(Gpx + "trk", Text("name", route.Title), new XElement(Gpx + "trkseg", route.Line(shapes).Select(at => Point("trkpt", at))));

    // As decimals, because the schema allows no exponent.
    private static XElement Point(string name, Position at, params XElement?[] content) => new(
        Gpx + name, new XAttribute("lat", Math.Round((decimal)at.Lat, 7)), new XAttribute("lon", Math.Round((decimal)at.Lon, 7)), content);

    private static XElement Text(string name, string text) =>
        new(Gpx + name, string.Concat(text.Where(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter))));
}

using System.Xml.Linq;
using Dispatch.Studies.Reports;
using static Dispatch.Formats.Charts.Svg;

namespace Dispatch.Studies.Hazmat;

/// <summary>The network with a plan's loads on it. Nodes stand in a ring unless the input places every one.</summary>
internal sealed class HazmatMap(HazmatCase study, HazmatPlan plan, Exposure exposure)
{
    private const int Width = 1080, Height = 700, Margin = 56, CharacterWidth = 7;
    private const string Unused = "#cbd2d9";

    public string ToSvg()
    {
        var spots = Spots();
        var picture = Picture("Map of the recommended plan", Width, Height);
        double heaviest = exposure.Carried.Values.Append(1e-9).Max();
        foreach (var edge in study.Edges)
        {
            picture.Add(Enum.GetValues<Mode>().Where(mode => edge.TrackOf(mode) is not null)
                .Select(mode => TrackLine(edge, mode, spots, heaviest)));
        }

        foreach (var (node, (x, y)) in study.Nodes.Zip(spots))
        {
            var (nameX, anchor) = x + 10 + (CharacterWidth * node.Id.Length) > Width ? (x - 10, "end") : (x + 10, "start");
            picture.Add(
                plan.Terminals.Contains(node.Id) ? TerminalMark(x, y) : Element("circle", ("cx", x), ("cy", y), ("r", 4), ("fill", Ink)),
                Text(node.Id, nameX, y - 9, anchor, ("fill", Ink), ("stroke", "#fff"), ("stroke-width", 3), ("paint-order", "stroke")));
        }

        foreach (var (i, (name, colour)) in new[] { ("Road", Colour(0)), ("Rail", Colour(1)), ("Not used", Unused) }.Index())
        {
            picture.Add(Line(20 + (90 * i), 20, 42 + (90 * i), 20, ("stroke", colour), ("stroke-width", 4)),
                Text(name, 48 + (90 * i), 24, "start"));
        }

        picture.Add(TerminalMark(320, 20), Text("Terminal to build", 334, 24, "start"),
            Text("Wider lines carry more", Width - 20, 24, "end", ("fill", Muted)));
        return picture.ToString();
    }

    private static XElement TerminalMark(double x, double y) =>
        Element("rect", ("x", x - 8), ("y", y - 8), ("width", 16), ("height", 16), ("rx", 3), ("fill", Colour(2)), ("stroke", "#fff"),
            ("stroke-width", 2));

    private XElement TrackLine(Edge edge, Mode mode, (double X, double Y)[] spots, double heaviest)
    {
        var (from, to, a, b) = (study.Nodes[edge.From].Id, study.Nodes[edge.To].Id, spots[edge.From], spots[edge.To]);
        double load = exposure.Carried.GetValueOrDefault(new(from, to, mode)) + exposure.Carried.GetValueOrDefault(new(to, from, mode));
        double width = load > 0 ? 1.5 + (5 * load / heaviest) : 1;

        // Road and rail run on either side of the straight line.
        double aside = (mode == Mode.Road ? -1 : 1) * (1 + (width / 2)) / Math.Max(1e-9, double.Hypot(b.X - a.X, b.Y - a.Y));
        var (dx, dy) = (aside * (a.Y - b.Y), aside * (b.X - a.X));
        return Line(a.X + dx, a.Y + dy, b.X + dx, b.Y + dy, ("stroke", load > 0 ? Colour((int)mode) : Unused), ("stroke-width", width))
            .WithTooltip($"{mode} between {from} and {to}: {Page.Number(load)}");
    }

    private (double X, double Y)[] Spots()
    {
        double turn = Math.Tau / study.Nodes.Length;
        (double X, double Y)[] given = study.Nodes.All(node => node is { X: not null, Y: not null })
            ? [.. study.Nodes.Select(node => (node.X!.Value, node.Y!.Value))]
            : [.. study.Nodes.Select((_, i) => (Math.Sin(i * turn), Math.Cos(i * turn)))];
        var (west, east, south, north) = (given.Min(p => p.X), given.Max(p => p.X), given.Min(p => p.Y), given.Max(p => p.Y));
        double zoom =
            Math.Min((Width - (3 * Margin)) / Math.Max(1e-9, east - west), (Height - (2 * Margin)) / Math.Max(1e-9, north - south));
        return [.. given.Select(
            p => ((Width / 2) + (zoom * (p.X - ((west + east) / 2))), (Height / 2) + 10 - (zoom * (p.Y - ((south + north) / 2)))))];
    }
}

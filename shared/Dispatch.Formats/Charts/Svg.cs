using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Dispatch.Formats.Charts;

/// <summary>Builds SVG as XML elements, so that no text can become markup.</summary>
internal static class Svg
{
    public const string Ink = "#1f2933";
    public const string Muted = "#616e7c";
    public const string Rule = "#e4e7eb";

    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    private static readonly string[] Palette = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#3e4c59"];

    public static string Colour(int index) => Palette[index % Palette.Length];

    /// <summary>A white picture with a name for screen readers.</summary>
    public static XElement Picture(string name, int width, int height) =>
        Element("svg", ("viewBox", $"0 0 {width} {height}"), ("width", width), ("height", height), ("role", "img"), ("aria-label", name),
                ("font-family", "system-ui, sans-serif"), ("font-size", 12))
            .With(Element("rect", ("width", width), ("height", height), ("rx", 6), ("fill", "#fff")));

    public static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Namespace + name, attributes.Select(attribute => new XAttribute(attribute.Name, Written(attribute.Value))));

    public static XElement Text(string text, double x, double y, string anchor, params (string Name, object Value)[] attributes) =>
        Element("text", [("x", x), ("y", y), ("text-anchor", anchor), .. attributes]).With(Written(text));

    public static XElement Line(double x1, double y1, double x2, double y2, params (string Name, object Value)[] attributes) =>
        Element("line", [("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), .. attributes]);

    public static XElement WithTooltip(this XElement element, string text) => element.With(Element("title").With(Written(text)));

    internal static string Written(object value) => value is double number
        ? number.ToString("0.##", CultureInfo.InvariantCulture)
        : string.Concat(
            $"{value}".EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? $"{rune}" : " "));

    private static XElement With(this XElement element, object content)
    {
        element.Add(content);
        return element;
    }
}

using System.Globalization;
using System.Net;
using System.Text;

namespace Dispatch.Studies.Reports;

/// <summary>An HTML page, built from text that is always escaped and from pictures that are already SVG.</summary>
internal sealed class Page(string title)
{
    private const string Style = """
        body { font: 15px/1.5 system-ui, sans-serif; color: #1f2933; background: #f5f7fa; }
        body { max-width: 1100px; margin: 0 auto; padding: 24px; }
        h1 { margin: 0; } h2 { margin: 32px 0 8px; } h3 { margin: 24px 0 8px; } p { margin: 6px 0; color: #52606d; }
        .row { display: flex; flex-wrap: wrap; gap: 12px; margin: 12px 0; }
        .row svg { flex: 1 1 420px; min-width: 0; height: auto; border: 1px solid #e4e7eb; border-radius: 8px; }
        .card { flex: 1 1 160px; background: #fff; border: 1px solid #e4e7eb; border-radius: 8px; padding: 12px 16px; color: #52606d; }
        .card b { display: block; font-size: 24px; color: #1f2933; }
        .table { max-height: 560px; overflow: auto; border: 1px solid #e4e7eb; border-radius: 8px; background: #fff; }
        table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
        th, td { padding: 5px 12px; text-align: left; vertical-align: top; border-bottom: 1px solid #e4e7eb; }
        th { position: sticky; top: 0; background: #e4e7eb; } .number { text-align: right; } .marked { background: #fff3c4; }
        @media print { .table { max-height: none; } }
        """;

    private readonly StringBuilder _body = new();

    /// <summary>A number for reading: whole from 1,000 up, and otherwise to four digits.</summary>
    public static string Number(double value) => Math.Abs(value) is >= 1000 or < 1e-9
        ? Math.Abs(value).ToString("#,0", CultureInfo.InvariantCulture)
        : double.Parse(value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            .ToString("0.#########", CultureInfo.InvariantCulture);

    /// <summary>Keeps a name in a right-to-left script from reordering the arrows and numbers around it.</summary>
    public static string Name(string id) => id.All(char.IsAscii) ? id : $"\u2068{id}\u2069";

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public Page Heading(string text, int level = 2) => Add($"<h{level}>{Escaped(text)}</h{level}>");

    public Page Text(string text) => Add($"<p>{Escaped(text)}</p>");

    public Page Pictures(params IEnumerable<string> svgs) => Row(svgs);

    public Page Cards(IEnumerable<(string Name, double Value)> figures) =>
        Row(figures.Select(figure => $"<div class=\"card\">{Escaped(figure.Name)}<b>{Number(figure.Value)}</b></div>"));

    /// <param name="rows">Numbers are set flush right.</param>
    public Page Table(IEnumerable<string> headers, IEnumerable<object[]> rows, int markedRow = -1)
    {
        var all = rows.ToList();
        if (all.Count == 0)
        {
            return Text("None.");
        }

        string Cell(string tag, object value, int column) =>
            $"<{tag}{(all[0][column] is double or int ? " class=\"number\"" : "")}>"
            + $"{Escaped(value is double number ? Number(number) : $"{value}")}</{tag}>";
        Add($"<div class=\"table\" tabindex=\"0\"><table><tr>{string.Concat(headers.Select((header, c) => Cell("th", header, c)))}</tr>");
        foreach (var (r, row) in all.Index())
        {
            Add($"<tr{(r == markedRow ? " class=\"marked\"" : "")}>{string.Concat(row.Select((value, c) => Cell("td", value, c)))}</tr>");
        }

        return Add("</table></div>");
    }

    public override string ToString() => $"""
        <!doctype html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{Escaped(title)}</title><style>{Style}</style></head>
        <body><h1>{Escaped(title)}</h1>
        {_body}</body></html>

        """;

    private static string Escaped(string text) => WebUtility.HtmlEncode(text);

    private Page Row(IEnumerable<string> html) => Add($"<div class=\"row\">{string.Concat(html)}</div>");

    private Page Add(string html)
    {
        _body.Append(html).Append('\n');
        return this;
    }
}

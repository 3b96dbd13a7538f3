using System.Xml.Linq;
using static Dispatch.Files.Charts.Svg;

namespace Dispatch.Files.Charts;

/// <summary>Lays a chart out: title, legend, grid, series and the highlighted point.</summary>
internal sealed class ChartDrawing
{
    // SVG cannot measure text, so room is left by the width of a typical character.
    private const double CharacterWidth = 7;
    private const double LegendRowHeight = 18;

    private readonly Chart chart;
    private readonly XElement picture;
    private readonly AxisScale xScale, yScale;
    private readonly double left, right, bottom;
    private double top = 44;

    public ChartDrawing(Chart chart)
    {
        this.chart = chart;
        picture = Picture(chart.Title, chart.Width, chart.Height);
        var points = chart.Series.SelectMany(series => series.Points).Append(chart.Highlight).OfType<ChartPoint>().Where(HasPlace).ToList();
        xScale = new(chart.X, points.ConvertAll(point => point.X));
        yScale = new(chart.Y, points.ConvertAll(point => point.Y));
        left = 44 + (CharacterWidth * yScale.Ticks.Max(tick => yScale.Label(tick).Length));
        right = chart.Width - 16 - (CharacterWidth * xScale.Label(xScale.Ticks[^1]).Length / 2);
        bottom = chart.Height - 52;
    }

    public XElement Draw()
    {
        picture.Add(Text(chart.Title, 16, 26, "start", ("font-size", 15), ("font-weight", 600), ("fill", Ink)));
        if (chart.Series.Count > 1)
        {
            DrawLegend();
        }

        DrawAxes();
        foreach (var (index, series) in chart.Series.Index())
        {
            DrawSeries(series, Colour(index));
        }

        if (chart.Highlight is { } point && HasPlace(point))
        {
            DrawHighlight(point);
        }

        return picture;
    }

    private void DrawLegend()
    {
        double x = 16, y = top;
        foreach (var (index, series) in chart.Series.Index())
        {
            double width = 40 + (CharacterWidth * series.Name.Length);
            (x, y) = x > 16 && x + width > chart.Width ? (16, y + LegendRowHeight) : (x, y);
            picture.Add(
                series.Style == SeriesStyle.Dots ? Dot(x + 12, y, Colour(index)) : Line(x, y, x + 18, y, Stroke(series, Colour(index))),
                Text(series.Name, x + 24, y + 4, "start", ("fill", Ink)));
            x += width;
        }

        top = y + 22;
    }

    private void DrawAxes()
    {
        int widest = xScale.Ticks.Max(tick => xScale.Label(tick).Length);
        int labelEvery = (int)Math.Ceiling(CharacterWidth * (widest + 1) * (xScale.Ticks.Length - 1) / (right - left));
        foreach (var (index, tick) in xScale.Ticks.Index())
        {
            picture.Add(
                Line(X(tick), top, X(tick), bottom, ("stroke", Rule)),
                index % labelEvery == 0 ? Text(xScale.Label(tick), X(tick), bottom + 18, "middle", ("fill", Muted)) : null);
        }

        foreach (double tick in yScale.Ticks)
        {
            picture.Add(
                Line(left, Y(tick), right, Y(tick), ("stroke", tick == yScale.Ticks[0] ? Muted : Rule)),
                Text(yScale.Label(tick), left - 8, Y(tick) + 4, "end", ("fill", Muted)));
        }

        picture.Add(
            Text(chart.X.Caption, (left + right) / 2, chart.Height - 12, "middle", ("fill", Ink)),
            Text(chart.Y.Caption, -(top + bottom) / 2, 22, "middle", ("fill", Ink), ("transform", "rotate(-90)")));
    }

    private void DrawSeries(ChartSeries series, string colour)
    {
        var points = series.Points.Where(HasPlace).ToList();
        if (series.Style != SeriesStyle.Dots)
        {
            string corners = string.Join(' ', points.Select(point => $"{Written(X(point.X))},{Written(Y(point.Y))}"));
            picture.Add(Element("polyline", [("points", corners), ("fill", "none"), ("stroke-linejoin", "round"), .. Stroke(series, colour)]));
        }

        if (series.Style is SeriesStyle.Dots or SeriesStyle.LineAndDots || points.Count == 1)
        {
            picture.Add(points.Select(point =>
                Dot(X(point.X), Y(point.Y), colour).WithTooltip(point.Note ?? $"{series.Name}: {point.X:G6}, {point.Y:G6}")));
        }
    }

    private void DrawHighlight(ChartPoint point)
    {
        double x = X(point.X), y = Y(point.Y), textY = y < top + 24 ? y + 22 : y - 12;
        var (textX, anchor) = x + 12 + (CharacterWidth * point.Note?.Length) > chart.Width ? (x - 12, "end") : (x + 12, "start");
        picture.Add(
            Element("circle", ("cx", x), ("cy", y), ("r", 8), ("fill", "none"), ("stroke", Ink), ("stroke-width", 2)),
            Text(point.Note ?? "", textX, textY, anchor,
                ("fill", Ink), ("font-weight", 600), ("stroke", "#fff"), ("stroke-width", 4), ("paint-order", "stroke")));
    }

    private static XElement Dot(double x, double y, string colour) =>
        Element("circle", ("cx", x), ("cy", y), ("r", 4), ("fill", colour), ("stroke", "#fff"));

    private static (string, object)[] Stroke(ChartSeries series, string colour) => series.Style == SeriesStyle.Dashed
        ? [("stroke", colour), ("stroke-width", 1.5), ("stroke-dasharray", "6 4")]
        : [("stroke", colour), ("stroke-width", 2)];

    private bool HasPlace(ChartPoint point) => HasPlace(chart.X, point.X) && HasPlace(chart.Y, point.Y);

    private static bool HasPlace(ChartAxis axis, double value) => double.IsFinite(value) && (value > 0 || !axis.Logarithmic);

    private double X(double value) => left + (xScale.Share(value) * (right - left));

    private double Y(double value) => bottom - (yScale.Share(value) * (bottom - top));
}

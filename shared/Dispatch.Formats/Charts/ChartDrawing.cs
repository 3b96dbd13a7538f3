using System.Xml.Linq;
using static Dispatch.Formats.Charts.Svg;

namespace Dispatch.Formats.Charts;

/// <summary>Lays a chart out: title, legend, grid, series and the highlighted point.</summary>
internal sealed class ChartDrawing
{
    // SVG cannot measure text, so room is left by the width of a typical character.
    private const double CharacterWidth = 7;
    private const double LegendRowHeight = 18;

    private readonly Chart _chart;
    private readonly XElement _picture;
    private readonly AxisScale _xScale, _yScale;
    private readonly double _left, _right, _bottom;
    private double _top = 44;

    public ChartDrawing(Chart chart)
    {
        _chart = chart;
        _picture = Picture(chart.Title, chart.Width, chart.Height);
        var points = chart.Series.SelectMany(series => series.Points).Append(chart.Highlight).OfType<ChartPoint>().Where(HasPlace).ToList();
        _xScale = new(chart.X, points.ConvertAll(point => point.X));
        _yScale = new(chart.Y, points.ConvertAll(point => point.Y));
        _left = 44 + (CharacterWidth * _yScale.Ticks.Max(tick => _yScale.Label(tick).Length));
        _right = chart.Width - 16 - (CharacterWidth * _xScale.Label(_xScale.Ticks[^1]).Length / 2);
        _bottom = chart.Height - 52;
    }

    public XElement Draw()
    {
        _picture.Add(Text(_chart.Title, 16, 26, "start", ("font-size", 15), ("font-weight", 600), ("fill", Ink)));
        if (_chart.Series.Count > 1)
        {
            DrawLegend();
        }

        DrawAxes();
        foreach (var (index, series) in _chart.Series.Index())
        {
            DrawSeries(series, Colour(index));
        }

        if (_chart.Highlight is { } point && HasPlace(point))
        {
            DrawHighlight(point);
        }

        return _picture;
    }

    private void DrawLegend()
    {
        double x = 16, y = _top;
        foreach (var (index, series) in _chart.Series.Index())
        {
            double width = 40 + (CharacterWidth * series.Name.Length);
            (x, y) = x > 16 && x + width > _chart.Width ? (16, y + LegendRowHeight) : (x, y);
            _picture.Add(
                series.Style == SeriesStyle.Dots ? Dot(x + 12, y, Colour(index)) : Line(x, y, x + 18, y, Stroke(series, Colour(index))),
                Text(series.Name, x + 24, y + 4, "start", ("fill", Ink)));
            x += width;
        }

        _top = y + 22;
    }

    private void DrawAxes()
    {
        int widest = _xScale.Ticks.Max(tick => _xScale.Label(tick).Length);
        int labelEvery = (int)Math.Ceiling(CharacterWidth * (widest + 1) * (_xScale.Ticks.Length - 1) / (_right - _left));
        foreach (var (index, tick) in _xScale.Ticks.Index())
        {
            _picture.Add(
                Line(X(tick), _top, X(tick), _bottom, ("stroke", Rule)),
                index % labelEvery == 0 ? Text(_xScale.Label(tick), X(tick), _bottom + 18, "middle", ("fill", Muted)) : null);
        }

        foreach (double tick in _yScale.Ticks)
        {
            _picture.Add(
                Line(_left, Y(tick), _right, Y(tick), ("stroke", tick == _yScale.Ticks[0] ? Muted : Rule)),
                Text(_yScale.Label(tick), _left - 8, Y(tick) + 4, "end", ("fill", Muted)));
        }

        _picture.Add(
            Text(_chart.X.Caption, (_left + _right) / 2, _chart.Height - 12, "middle", ("fill", Ink)),
            Text(_chart.Y.Caption, -(_top + _bottom) / 2, 22, "middle", ("fill", Ink), ("transform", "rotate(-90)")));
    }

    private void DrawSeries(ChartSeries series, string colour)
    {
        var points = series.Points.Where(HasPlace).ToList();
        if (series.Style != SeriesStyle.Dots)
        {
            string corners = string.Join(' ', points.Select(point => $"{Written(X(point.X))},{Written(Y(point.Y))}"));
            _picture.Add(
                Element("polyline", [("points", corners), ("fill", "none"), ("stroke-linejoin", "round"), .. Stroke(series, colour)]));
        }

        if (series.Style is SeriesStyle.Dots or SeriesStyle.LineAndDots || points.Count == 1)
        {
            _picture.Add(points.Select(point =>
                Dot(X(point.X), Y(point.Y), colour).WithTooltip(point.Note ?? $"{series.Name}: {point.X:G6}, {point.Y:G6}")));
        }
    }

    private void DrawHighlight(ChartPoint point)
    {
        double x = X(point.X), y = Y(point.Y), textY = y < _top + 24 ? y + 22 : y - 12;
        var (textX, anchor) = x + 12 + (CharacterWidth * point.Note?.Length) > _chart.Width ? (x - 12, "end") : (x + 12, "start");
        _picture.Add(
            Element("circle", ("cx", x), ("cy", y), ("r", 8), ("fill", "none"), ("stroke", Ink), ("stroke-width", 2)),
            Text(point.Note ?? "", textX, textY, anchor,
                ("fill", Ink), ("font-weight", 600), ("stroke", "#fff"), ("stroke-width", 4), ("paint-order", "stroke")));
    }

    private static XElement Dot(double x, double y, string colour) =>
        Element("circle", ("cx", x), ("cy", y), ("r", 4), ("fill", colour), ("stroke", "#fff"));

    private static (string, object)[] Stroke(ChartSeries series, string colour) => series.Style == SeriesStyle.Dashed
        ? [("stroke", colour), ("stroke-width", 1.5), ("stroke-dasharray", "6 4")]
        : [("stroke", colour), ("stroke-width", 2)];

    private bool HasPlace(ChartPoint point) => HasPlace(_chart.X, point.X) && HasPlace(_chart.Y, point.Y);

    private static bool HasPlace(ChartAxis axis, double value) => double.IsFinite(value) && (value > 0 || !axis.Logarithmic);

    private double X(double value) => _left + (_xScale.Share(value) * (_right - _left));

    private double Y(double value) => _bottom - (_yScale.Share(value) * (_bottom - _top));
}

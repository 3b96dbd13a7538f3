namespace Dispatch.Formats.Charts;

internal sealed record ChartSeries(string Name, IReadOnlyList<ChartPoint> Points, SeriesStyle Style = SeriesStyle.LineAndDots);

internal enum SeriesStyle
{
    LineAndDots,
    Line,
    Dots,

    /// <summary>A thin broken line, for a target or a bound.</summary>
    Dashed,
}

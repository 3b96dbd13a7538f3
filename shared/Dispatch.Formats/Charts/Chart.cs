namespace Dispatch.Formats.Charts;

/// <summary>A line or scatter chart. It has a legend when it has several series.</summary>
internal sealed record Chart(string Title, ChartAxis X, ChartAxis Y, IReadOnlyList<ChartSeries> Series)
{
    /// <summary>A point to ring, with its note written beside it.</summary>
    public ChartPoint? Highlight { get; init; }

    public int Width { get; init; } = 720;

    public int Height { get; init; } = 420;

    /// <summary>One element with no script, style sheet or link, so it serves as a file or inside a page under a strict policy.</summary>
    public string ToSvg() => new ChartDrawing(this).Draw().ToString();
}

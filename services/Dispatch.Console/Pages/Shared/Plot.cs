using NodaTime;

namespace Dispatch.WebConsole;

/// <param name="X">A number, or the name of a bar.</param>
public sealed record PlotPoint(object X, double? Y)
{
    // A chart runs left to right, so a Persian date must be isolated to keep its own direction.
    internal static PlotPoint On(Words words, LocalDate date, double? y) => new(words.Isolated(words.ShortDate(date)), y);
}

/// <param name="Look">One of the looks in charts.js.</param>
public sealed record Plot(string Name, string Look, IReadOnlyList<PlotPoint> Points);

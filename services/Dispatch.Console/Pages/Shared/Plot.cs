namespace Dispatch.WebConsole;

/// <param name="X">A number, or the name of a bar.</param>
public sealed record PlotPoint(object X, double? Y);

/// <param name="Look">One of the looks in charts.js.</param>
public sealed record Plot(string Name, string Look, IReadOnlyList<PlotPoint> Points);

using System.Globalization;

namespace Dispatch.Formats.Charts;

/// <summary>Round ticks that span some values, and where a value lies between the first tick and the last.</summary>
internal sealed class AxisScale
{
    private const int WantedTicks = 6;
    private readonly bool _logarithmic;

    public AxisScale(ChartAxis axis, IReadOnlyList<double> values)
    {
        _logarithmic = axis.Logarithmic;
        double least = values.DefaultIfEmpty(1).Min(), most = values.DefaultIfEmpty(1).Max();
        Ticks = _logarithmic ? Decades(least, most)
            : axis.FromZero ? Steps(Math.Min(0, least), Math.Max(0, most))
            : Steps(least, most);
    }

    public double[] Ticks { get; }

    public double Share(double value) =>
        _logarithmic ? Math.Log(value / Ticks[0]) / Math.Log(Ticks[^1] / Ticks[0]) : (value - Ticks[0]) / (Ticks[^1] - Ticks[0]);

    public string Label(double tick)
    {
        double step = _logarithmic ? tick : Ticks[1] - Ticks[0];
        double size = _logarithmic ? tick : Math.Max(Math.Abs(Ticks[0]), Math.Abs(Ticks[^1]));
        var (unit, suffix) = tick == 0 ? (1, "")
            : size >= 1e12 && step >= 1e10 ? (1e12, "T")
            : size >= 1e9 && step >= 1e7 ? (1e9, "B")
            : size >= 1e6 && step >= 1e4 ? (1e6, "M")
            : (1, "");
        return (tick / unit).ToString("#,0.############", CultureInfo.InvariantCulture) + suffix;
    }

    private static double[] Steps(double least, double most)
    {
        if (most - least <= 1e-9 * Math.Abs(most))
        {
            (least, most) = most == 0 ? (0, 1) : (least - (0.1 * Math.Abs(most)), most + (0.1 * Math.Abs(most)));
        }

        double rough = (most - least) / WantedTicks, decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = decade * (rough / decade) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        long first = (long)Math.Floor((least / step) + 1e-9), last = (long)Math.Ceiling((most / step) - 1e-9);
        return [.. Enumerable.Range(0, (int)(last - first) + 1).Select(i => (first + i) * step)];
    }

    private static double[] Decades(double least, double most)
    {
        int first = (int)Math.Floor(Math.Log10(least)), last = Math.Max(first + 1, (int)Math.Ceiling(Math.Log10(most)));
        int stride = 1 + ((last - first - 1) / 9);
        double[] multiples = last - first <= 3 ? [1, 2, 5] : [1];
        double[] ticks = [.. Enumerable.Range(0, ((last - first) / stride) + 2)
            .SelectMany(i => multiples.Select(multiple => multiple * Math.Pow(10, first + (i * stride))))];
        int from = Math.Max(0, Array.FindLastIndex(ticks, tick => tick <= least));
        return ticks[from..(Math.Max(from + 1, Array.FindIndex(ticks, tick => tick >= most)) + 1)];
    }
}

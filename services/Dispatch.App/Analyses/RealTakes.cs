using Dispatch.Domain.Risk;

namespace Dispatch.App.Analyses;

/// <summary>A mean, and how far luck usually moves it.</summary>
internal readonly record struct Estimate(double Mean, double StandardError);

/// <summary>
/// One robber's reported losses, beside what was really taken at the reported targets. A robber meets a van on few days, so the days that
/// were driven make a coarse test. Each day's lottery is therefore drawn many times more.
/// </summary>
internal sealed class RealTakes(Robber robber)
{
    public const int DrawsADay = 1000;
    public const int MostStandardErrors = 4;

    private const double Rounding = 1e-6;

    private readonly List<(double Reported, double Driven, double Mean, double Variance)> _days = [];

    public Robber Robber => robber;

    public double Reported => _days.Average(day => day.Reported);

    /// <summary>On the plans that were driven.</summary>
    public Estimate Driven => new(_days.Average(day => day.Driven), StandardError(drawsADay: 1));

    /// <summary>On the further draws.</summary>
    public Estimate Drawn => new(_days.Average(day => day.Mean), StandardError(DrawsADay));

    public bool IsBorneOut => Math.Abs(Drawn.Mean - Reported) <= (MostStandardErrors * Drawn.StandardError) + (Rounding * Reported);

    public void Add(double reported, double driven, double[] drawn)
    {
        double mean = drawn.Average();
        _days.Add((reported, driven, mean, drawn.Average(take => (take - mean) * (take - mean))));
    }

    private double StandardError(int drawsADay) => Math.Sqrt(_days.Sum(day => day.Variance) / drawsADay) / _days.Count;
}

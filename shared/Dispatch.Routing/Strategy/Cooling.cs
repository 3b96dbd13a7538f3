namespace Dispatch.Routing.Strategy;

/// <summary>A temperature that falls geometrically over part of a budget. It is counted in mean legs, so that it suits any city.</summary>
internal readonly record struct Cooling(double FromSpent, double ToSpent, double Hot, double Cold)
{
    /// <summary>The last part runs far colder, to take out the noise that the warmth has left.</summary>
    private const double QuenchFrom = 0.96;

    public double Temperature(double spent) => IsQuenching(spent) ? Cold / 8 : Hot * Math.Pow(Cold / Hot, Progress(spent) / QuenchFrom);

    public Cooling Times(double heat) => this with { Hot = heat * Hot, Cold = heat * Cold };

    public bool IsQuenching(double spent) => Progress(spent) >= QuenchFrom;

    private double Progress(double spent) => Math.Max(0, (spent - FromSpent) / (ToSpent - FromSpent));
}

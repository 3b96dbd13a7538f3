namespace Dispatch.Domain;

/// <summary>A robber's watches. Watch k begins at k times five minutes of the day's clock, and holds its start but not its end.</summary>
/// <param name="Seconds">How long one lasts.</param>
internal readonly record struct Watches(int Seconds)
{
    public const int StepSeconds = 5 * 60;

    public static Watches Of(Rules rules) => new(60 * rules.WatchMinutes);

    /// <summary>The watches that meet a stay. A van that only passes arrives and leaves at once.</summary>
    public Interval Meeting(double arrives, double leaves)
    {
        int first = (int)Math.Floor((arrives - Seconds) / StepSeconds) + 1;
        int last = leaves > arrives ? (int)Math.Ceiling(leaves / StepSeconds) - 1 : (int)Math.Floor(arrives / StepSeconds);
        return new(first, last);
    }
}

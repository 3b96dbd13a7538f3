using System.Diagnostics;

namespace Dispatch.Pareto.Solving;

/// <summary>When a search must hand back the best it has: at a moment of the wall clock, or as soon as it is told to stop.</summary>
internal sealed class Cutoff
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly double _seconds;

    private Cutoff(double seconds, CancellationToken stop) => (_seconds, Stop) = (seconds, stop);

    public static Cutoff Never => After(double.PositiveInfinity);

    public CancellationToken Stop { get; }

    public double SecondsSpent => Stopwatch.GetElapsedTime(_started).TotalSeconds;

    public double SecondsLeft => Stop.IsCancellationRequested ? 0 : Math.Max(0, _seconds - SecondsSpent);

    /// <summary>From 1 when it was set, to 0 when it has passed.</summary>
    public double ShareLeft => HasPassed ? 0 : 1 - (SecondsSpent / _seconds);

    public bool HasPassed => SecondsLeft == 0;

    public static Cutoff After(double seconds, CancellationToken stop = default) => new(seconds, stop);

    /// <summary>An earlier cut-off, after this share of the time that is left.</summary>
    public Cutoff Share(double share) => new(SecondsLeft * Math.Min(1, share), Stop);
}

using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using NodaTime;
using Interval = Dispatch.Domain.Time.Interval;

namespace Dispatch.Domain.Days;

/// <summary>
/// One day's traffic, first in, first out (Ichoua, Gendreau and Potvin, 2003): in each second a van covers 1/factor of a second of the
/// matrix. So a van that leaves later never arrives earlier. Times are elapsed seconds.
/// </summary>
internal sealed class DayTraffic
{
    /// <summary>So that a product which is whole but for a float's error is not rounded up.</summary>
    private const double Tolerance = 1e-6;

    // Stretch k has _factors[k], and ends where the next begins, at _ends[k].
    private readonly int[] _ends;
    private readonly double[] _factors;

    private DayTraffic(IReadOnlyList<(int From, double Factor)> steps)
    {
        _ends = [.. steps.Select(step => step.From), int.MaxValue];
        _factors = [1, .. steps.Select(step => step.Factor)];
        IsFree = Array.TrueForAll(_factors, factor => factor == 1);
    }

    public static DayTraffic Free { get; } = new([]);

    /// <summary>Every drive takes the matrix's seconds.</summary>
    public bool IsFree { get; }

    /// <summary>The moments at which the factor changes.</summary>
    public ReadOnlySpan<int> Changes => _ends.AsSpan(..^1);

    public static DayTraffic On(LocalDate date, DayClock clock, IEnumerable<TrafficStep> steps) => new(
    [
        .. steps.Where(step => step.Weekdays?.Contains(date.DayOfWeek) ?? true)
            .OrderBy(step => step.Weekdays is null)
            .Select(step => (From: clock.Elapsed(step.From), step.Factor))
            .DistinctBy(step => step.From)
            .OrderBy(step => step.From),
    ]);

    public double LeastFactorWithin(Interval hours)
    {
        int last = StretchAt(hours.Last);
        double least = _factors[last];
        for (int stretch = StretchAt(hours.First); stretch < last; stretch++)
        {
            least = Math.Min(least, _factors[stretch]);
        }

        return least;
    }

    /// <summary>That of a van which drives throughout these hours.</summary>
    public double MeanFactorWithin(Interval hours)
    {
        double covered = 0;
        for (int stretch = 0; stretch < _ends.Length; stretch++)
        {
            var part = hours.Within(new(stretch == 0 ? int.MinValue : _ends[stretch - 1], _ends[stretch]));
            covered += part.IsEmpty ? 0 : (part.Last - part.First) / _factors[stretch];
        }

        return covered > 0 ? (hours.Last - hours.First) / covered : 1;
    }

    public double FactorAt(int second) => _factors[StretchAt(second)];

    /// <summary>Rounded up to a whole second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Arrive(int leaveAt, int freeSeconds) => IsFree ? leaveAt + freeSeconds : ArriveInTraffic(leaveAt, freeSeconds);

    /// <summary>The latest whole second at which to leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LeaveBy(int arriveBy, int freeSeconds) => IsFree ? arriveBy - freeSeconds : LeaveByInTraffic(arriveBy, freeSeconds);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ArriveInTraffic(int leaveAt, double freeSeconds)
    {
        double now = leaveAt;
        for (int stretch = StretchAt(leaveAt); ; stretch++)
        {
            double arrives = now + (freeSeconds * _factors[stretch]);
            if (arrives <= _ends[stretch] || stretch == _ends.Length - 1)
            {
                return (int)Math.Ceiling(arrives - Tolerance);
            }

            freeSeconds -= (_ends[stretch] - now) / _factors[stretch];
            now = _ends[stretch];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LeaveByInTraffic(int arriveBy, double freeSeconds)
    {
        double now = arriveBy;
        for (int stretch = StretchAt(arriveBy - 1); ; stretch--)
        {
            double leaves = now - (freeSeconds * _factors[stretch]);
            if (stretch == 0 || leaves >= _ends[stretch - 1])
            {
                // Half the tolerance at the greatest ratio of factors, so that the van which leaves then is never late.
                return (int)Math.Floor(leaves + (Tolerance * TrafficStep.LeastFactor / TrafficStep.MostFactor / 2));
            }

            freeSeconds -= (now - _ends[stretch - 1]) / _factors[stretch];
            now = _ends[stretch - 1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StretchAt(int second)
    {
        int stretch = 0;
        while (stretch < _ends.Length - 1 && second >= _ends[stretch])
        {
            stretch++;
        }

        return stretch;
    }
}

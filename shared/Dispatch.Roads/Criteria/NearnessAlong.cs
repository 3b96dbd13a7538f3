using Dispatch.Domain.Risk;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Criteria;

/// <summary>The mean nearness over a path's length, from samples along each road.</summary>
internal sealed class NearnessAlong(RoadNetwork network, PointSet points) : IPathMeasure
{
    private const double SamplesPerRadius = 20;

    private readonly double[]?[] _runningSumsOfRoad = new double[network.Roads.Length][];

    public double Of(List<Stretch> path)
    {
        double sum = 0, metres = 0;
        foreach (var stretch in path)
        {
            double[] sums = _runningSumsOfRoad[stretch.Road] ??= RunningSums(stretch.Road);
            double length = network.Metres(2 * stretch.Road);
            sum += length > 0 ? SumUpTo(sums, stretch.High / length) - SumUpTo(sums, stretch.Low / length) : 0;
            metres += stretch.High - stretch.Low;
        }

        return Math.Clamp(sum / metres, 0, 1);
    }

    private double[] RunningSums(int road)
    {
        double length = network.Metres(2 * road);
        int samples = 1 + (int)(length * SamplesPerRadius / points.RadiusMetres);
        double[] sums = new double[samples + 1];
        for (int sample = 0; sample < samples; sample++)
        {
            var middle = network.PositionAt(road, (sample + 0.5) * length / samples);
            sums[sample + 1] = sums[sample] + (points.Nearness(middle) * length / samples);
        }

        return sums;
    }

    private static double SumUpTo(double[] sums, double share)
    {
        double samples = share * (sums.Length - 1);
        int whole = Math.Min((int)samples, sums.Length - 2);
        return double.Lerp(sums[whole], sums[whole + 1], samples - whole);
    }
}

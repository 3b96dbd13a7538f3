using System.Runtime.InteropServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;

namespace Dispatch.Domain.Risk;

/// <summary>What a robber who commits to one link expects to take: its chance of success times the cash on it.</summary>
internal static class LinkLoss
{
    /// <summary>By link, the expected take when plans are drawn with these probabilities.</summary>
    public static Dictionary<Link, double> Exposure(Saw saw, IEnumerable<(double Probability, IReadOnlyList<TimedLeg> Legs)> lottery)
    {
        var exposure = new Dictionary<Link, double>();
        foreach (var (probability, legs) in lottery)
        {
            foreach (var leg in legs)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(exposure, leg.Link, out _) +=
                    probability * (double)leg.Cash * saw.Success(leg.Link);
            }
        }

        return exposure;
    }

    public static double WorstCase(Saw saw, IEnumerable<(double Probability, IReadOnlyList<TimedLeg> Legs)> lottery) =>
        Exposure(saw, lottery).Values.DefaultIfEmpty().Max();

    public static double IfKnown(Saw saw, IReadOnlyList<TimedLeg> legs) => WorstCase(saw, [(1, legs)]);

    /// <summary>The expected loss against a robber who picks links with these probabilities.</summary>
    public static double Risk(Saw saw, IReadOnlyDictionary<Link, double> attack, IReadOnlyList<TimedLeg> legs) =>
        legs.Sum(leg => attack.GetValueOrDefault(leg.Link) * saw.Success(leg.Link) * (double)leg.Cash);
}

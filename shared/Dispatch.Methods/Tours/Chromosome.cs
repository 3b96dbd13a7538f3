using Dispatch.Methods.Days;
using Dispatch.Routing;

namespace Dispatch.Methods.Tours;

/// <summary>A permutation of the day's sites, with the cuts that make it routes. It never changes.</summary>
internal sealed class Chromosome
{
    public Chromosome(HardLimits limits, Tour[] tours, int[] unserved)
    {
        (Tours, Unserved, Shortfall) = (tours, unserved, new(unserved.Select(place => limits[place].Priority)));
        foreach (var tour in tours)
        {
            (Metres, Repeats, Risk) = (Metres + tour.Metres, Repeats + tour.Repeats, Risk + tour.Risk);
        }
    }

    /// <summary>By the van's place in the fleet.</summary>
    public Tour[] Tours { get; }

    public int[] Unserved { get; }

    public long Metres { get; }

    public int Repeats { get; }

    public double Risk { get; }

    public double[] Objectives => [Metres, Risk];

    public FleetPlan Routes => [.. Tours.Select(tour => tour.Stops)];

    private Shortfall Shortfall { get; }

    public int[] Genes() => [.. Tours.SelectMany(tour => tour.Stops), .. Unserved];

    /// <summary>Before any objective: the sites left out, and then the closed links, whose cost the paper makes infinite.</summary>
    public int CompareStanding(Chromosome other) =>
        Shortfall.CompareTo(other.Shortfall) is not 0 and var order ? order : Repeats.CompareTo(other.Repeats);
}

using Dispatch.Methods.Tours;

namespace Dispatch.Methods.Hybrid;

/// <summary>The crossover and the mutation. One thread uses it at a time.</summary>
internal sealed class Breeder
{
    private readonly Costs _costs;
    private readonly Random _random;
    private readonly Insertion _insertion;
    private readonly GreedyCut _cut;
    private readonly bool[] _taken;

    public Breeder(Costs costs, Random random)
    {
        (_costs, _random, _insertion, _taken) = (costs, random, new(costs), new bool[costs.Limits.Travel.Places]);
        _cut = new(costs, _insertion);
    }

    public Chromosome AtRandom()
    {
        int[] genes = [.. _costs.Limits.Sites];
        _random.Shuffle(genes);
        return _cut.Decode(genes, 0);
    }

    /// <summary>Best-cost best-route crossover (section 4.3.4): the sites of a donor's route are each placed anew.</summary>
    public Chromosome Cross(Chromosome parent, Chromosome donor, double metresPerRisk)
    {
        var given = Array.FindAll(donor.Tours, tour => tour.Stops.Length > 0);
        int[] route = given.Length > 0 ? given[_random.Next(given.Length)].Stops : [];
        Array.ForEach(route, site => _taken[site] = true);
        Tour[] tours = [.. parent.Tours];
        List<int> loose = [.. parent.Unserved], kept = [];
        for (int van = 0; van < tours.Length; van++)
        {
            kept.Clear();
            foreach (int site in tours[van].Stops)
            {
                (_taken[site] ? loose : kept).Add(site);
            }

            if (kept.Count < tours[van].Stops.Length)
            {
                // A shorter route can still break a limit: the direct road may be slower than the way round, or missing.
                bool holds = _costs.Limits.Allow(van, [.. kept]);
                tours[van] = holds ? _costs.TourOf([.. kept]) : Tour.AtHome;
                loose.AddRange(holds ? [] : kept);
            }
        }

        Array.ForEach(route, site => _taken[site] = false);
        return _insertion.Complete(tours, loose.OrderBy(_ => _random.Next()), metresPerRisk);
    }

    /// <summary>Section 4.3.5: reverses the genes between two points, and cuts the permutation into routes again.</summary>
    public Chromosome Invert(Chromosome plan, double metresPerRisk)
    {
        int[] genes = plan.Genes();
        var (one, other) = (_random.Next(genes.Length + 1), _random.Next(genes.Length + 1));
        Array.Reverse(genes, Math.Min(one, other), Math.Abs(one - other));
        return _cut.Decode(genes, metresPerRisk);
    }
}

using Dispatch.Methods.Tours;
using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Solving;

namespace Dispatch.Methods.Hybrid;

/// <summary>The generations of the hybrid genetic algorithm. With no attack every risk is 0, and Pareto rank is rank by distance.</summary>
internal sealed class Evolution(Costs costs, Random random)
{
    private const int Population = 100;
    private const double CrossoverRate = 0.8;
    private const double MutationRate = 0.2;
    private const double ClimbingRate = 0.1;

    // The paper gives no figures for these: "a few" elites, and "a part" of the first population.
    private const int Elites = 4;
    private const int Neighbours = Population / 2;
    private const int TriesForNeighbour = 100;

    private readonly Breeder _breeder = new(costs, random);
    private readonly Interchange _interchange = new(costs, random);
    private readonly List<Chromosome> _front = [];

    /// <summary>Of all plans met with the best standing, those that none dominates, the shortest first.</summary>
    public IReadOnlyList<Chromosome> Front => [.. _front.OrderBy(plan => plan.Metres)];

    public List<Chromosome> Found(Cutoff cutoff)
    {
        List<Chromosome> plans = [PushForward.Build(costs, cutoff)];
        while (plans.Count < Population && !cutoff.HasPassed)
        {
            var near = plans[random.Next(plans.Count)];
            plans.Add(plans.Count <= Neighbours ? _interchange.Neighbour(near, TriesForNeighbour) : _breeder.AtRandom());
        }

        return plans;
    }

    /// <summary>The last generation, the best first.</summary>
    /// <param name="plans">The first.</param>
    /// <param name="generations">At most.</param>
    /// <param name="metresPerRisk">Draws the price at which one child's operators trade the two objectives.</param>
    /// <param name="cutoff">Ends it sooner.</param>
    public List<Chromosome> Run(List<Chromosome> plans, long generations, Func<double> metresPerRisk, Cutoff cutoff)
    {
        var ranked = Rank(plans);
        for (; generations > 0 && ranked.Count > 1 && costs.Limits.Sites.Length > 0 && !cutoff.HasPassed; generations--)
        {
            var children = Tournament(ranked).Zip(Tournament(ranked))
                .TakeWhile(_ => !cutoff.HasPassed)
                .SelectMany(pair => Children(pair.First, pair.Second, metresPerRisk));
            ranked = Rank([.. Rank([.. children]).Take(Population - Elites).Select(one => one.Plan), .. Elite(ranked)]);
        }

        return ranked.ConvertAll(one => one.Plan);
    }

    // Both ends of the front, and others of the best ranks at random.
    private static IEnumerable<Chromosome> Elite(List<(Chromosome Plan, int Rank)> ranked)
    {
        var front = ranked.TakeWhile(one => one.Rank == 0).Select(one => one.Plan).ToList();
        return [front.MinBy(plan => plan.Metres)!, front.MinBy(plan => plan.Risk)!, .. ranked.Take(Elites - 2).Select(one => one.Plan)];
    }

    // Section 4.3.3: in a shuffled copy of the population, the better of each two neighbours.
    private IEnumerable<Chromosome> Tournament(List<(Chromosome Plan, int Rank)> ranked)
    {
        var shuffled = ranked.ToArray();
        random.Shuffle(shuffled);
        return shuffled.Chunk(2).Select(pair => pair.MinBy(one => one.Rank).Plan);
    }

    private Chromosome[] Children(Chromosome mother, Chromosome father, Func<double> metresPerRisk)
    {
        bool cross = random.NextDouble() < CrossoverRate;
        return [Child(mother, father), Child(father, mother)];

        Chromosome Child(Chromosome parent, Chromosome donor)
        {
            double price = metresPerRisk();
            var child = cross ? _breeder.Cross(parent, donor, price) : parent;
            child = random.NextDouble() < MutationRate ? _breeder.Invert(child, price) : child;
            return random.NextDouble() < ClimbingRate ? _interchange.Climb(child, price) : child;
        }
    }

    // Pareto ranks within each standing, a better standing always ahead. Equal ranks come in random order.
    private List<(Chromosome Plan, int Rank)> Rank(List<Chromosome> plans)
    {
        Chromosome[] sorted = [.. plans.Order(Comparer<Chromosome>.Create((one, other) => one.CompareStanding(other)))];
        var ranked = new List<(Chromosome Plan, int Rank)>(sorted.Length);
        while (ranked.Count < sorted.Length)
        {
            int first = ranked.Count;
            Chromosome[] peers = [.. sorted.Skip(first).TakeWhile(plan => plan.CompareStanding(sorted[first]) == 0)];
            int[] ranks = Dominance.Ranks(Array.ConvertAll(peers, plan => plan.Objectives));
            ranked.AddRange(peers.Zip(ranks, (plan, rank) => (plan, first + rank)));
        }

        ranked.Where(one => one.Rank == 0).ToList().ForEach(one => Keep(one.Plan));
        return [.. ranked.OrderBy(one => (one.Rank, random.Next()))];
    }

    private void Keep(Chromosome plan)
    {
        if (!_front.Exists(kept => Covers(kept, plan)))
        {
            _front.RemoveAll(kept => Covers(plan, kept));
            _front.Add(plan);
        }

        static bool Covers(Chromosome one, Chromosome other) => one.CompareStanding(other) is not 0 and var order
            ? order < 0
            : Dominance.Covers([one.Metres, one.Risk], [other.Metres, other.Risk]);
    }
}

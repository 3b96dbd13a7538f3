using Dispatch.Domain.Days;
using Dispatch.Methods.Days;
using Dispatch.Pareto.Solving;

namespace Dispatch.Methods.RandomKeys;

/// <summary>The generations of the random-key algorithm. Parents, children and mutants compete for the places in the next one.</summary>
internal sealed class KeyEvolution
{
    private const int Population = 100;
    private const int Children = 82;
    private const int Mutants = 36;
    private const double MutatedShare = 0.01;

    // The paper gives no figures for these. The step is the standard deviation, as a share of the keys' range.
    private const double Step = 0.1;
    private const int TournamentSize = 3;

    private readonly KeyDecoder[] _decoders;
    private readonly ViolationCounter _counter;
    private readonly Random _random;
    private readonly int _genes;
    private readonly int _vans;

    public KeyEvolution(Scenario scenario, int seed)
    {
        var days = DaysInOrder.Apart(scenario);
        _decoders = Array.ConvertAll(days, day => new KeyDecoder(new(HardLimits.Of(day), [], [])));
        (_counter, _random) = (new(scenario, days), new(seed));
        (_genes, _vans) = (days.Sum(day => day.Demands.Count), scenario.Network.Vehicles.Count);
    }

    /// <summary>The fittest plan. It stops early at one that serves every site with no violation, which nothing can beat.</summary>
    public KeyPlan Run(long generations, Cutoff cutoff)
    {
        var first = Judge(AtRandom());
        var plans = Survivors([first], Enumerable.Range(1, Population - 1).Select(_ => AtRandom()), cutoff);
        for (; generations > 0 && _vans > 0 && !plans[0].IsFaultless && !cutoff.HasPassed; generations--)
        {
            var children = Enumerable.Range(0, Children / 2).SelectMany(_ => Cross(Parent(plans), Parent(plans)));
            var mutants = Enumerable.Range(0, Mutants).Select(_ => Mutate(plans[_random.Next(plans.Count)].Keys));
            plans = Survivors(plans, children.Concat(mutants), cutoff);
        }

        return plans[0];
    }

    internal KeyPlan Judge(double[] keys)
    {
        var (routesByDay, unserved, from) = (new List<List<TimedRoute>>(), new List<int>(), 0);
        foreach (var decoder in _decoders)
        {
            var (routes, left) = decoder.Decode(keys.AsSpan(from, decoder.Limits.Sites.Length));
            routesByDay.Add(routes);
            unserved.AddRange(left.Select(site => decoder.Limits[site].Priority));
            from += decoder.Limits.Sites.Length;
        }

        return new(keys, routesByDay, new(unserved), _counter.Seconds(routesByDay));
    }

    private List<KeyPlan> Survivors(List<KeyPlan> plans, IEnumerable<double[]> born, Cutoff cutoff) =>
        [.. born.TakeWhile(_ => !cutoff.HasPassed).Select(Judge).Concat(plans).OrderBy(plan => plan.Fitness).Take(Population)];

    private double[] AtRandom() => [.. Enumerable.Range(0, _genes).Select(_ => _vans * _random.NextDouble())];

    // By tournament or by a roulette wheel, as the paper uses both. The plans are in order, and the wheel's slots narrow with rank.
    private double[] Parent(List<KeyPlan> plans) => plans[_random.Next(2) == 0
        ? Enumerable.Range(0, TournamentSize).Min(_ => _random.Next(plans.Count))
        : (int)(plans.Count * (1 - Math.Sqrt(1 - _random.NextDouble())))].Keys;

    // Uniform crossover under a mask of noughts and ones: the paper's Figure 2.
    private double[][] Cross(double[] mother, double[] father)
    {
        double[] one = [.. mother], other = [.. father];
        for (int gene = 0; gene < _genes; gene++)
        {
            if (_random.Next(2) == 0)
            {
                (one[gene], other[gene]) = (other[gene], one[gene]);
            }
        }

        return [one, other];
    }

    private double[] Mutate(double[] keys)
    {
        double[] mutant = [.. keys];
        for (int changed = 0; changed < MutatedShare * _genes; changed++)
        {
            // Box and Muller's normal deviate. A key that leaves the range comes in at its other end.
            double normal = Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(Math.Tau * _random.NextDouble());
            int gene = _random.Next(_genes);
            mutant[gene] = (mutant[gene] + (Step * _vans * normal) + _vans) % _vans;
        }

        return mutant;
    }
}

using Dispatch.Pareto.Fronts;

namespace Dispatch.Pareto.Solving;

/// <summary>Every plan found and every bound proven so far, so that no subproblem starts from nothing. Safe to share by threads.</summary>
internal sealed class Findings<TPlan>
{
    private readonly Lock _gate = new();
    private readonly List<Solution<TPlan>> _solutions = [];
    private readonly List<(Subproblem Asked, double Bound)> _proofs = [];

    /// <summary>How many subproblems went to a solver.</summary>
    public int Solves { get; private set; }

    /// <summary>How many plans were, when found, dominated by none before them.</summary>
    public int Advances { get; private set; }

    public void Add(Solution<TPlan> solution)
    {
        lock (_gate)
        {
            if (!_solutions.Exists(known => Dominance.Covers(known.Objectives, solution.Objectives, Ties.Tolerance)))
            {
                _solutions.RemoveAll(known => Dominance.Covers(solution.Objectives, known.Objectives, Ties.Tolerance));
                _solutions.Add(solution);
                Advances++;
            }
        }
    }

    public void Add(Subproblem asked, Answer<TPlan> answer)
    {
        lock (_gate)
        {
            if (answer.Best is { } found)
            {
                Add(found);
            }

            // A solver may call a limit impossible that a known plan meets to the last digit.
            _proofs.Add((asked, Math.Min(answer.Bound, LeastValue(asked))));
            Solves++;
        }
    }

    /// <summary>The plans that none dominates, in lexicographic order.</summary>
    public IReadOnlyList<Solution<TPlan>> Front()
    {
        lock (_gate)
        {
            return Dominance.Front(_solutions, solution => solution.Objectives);
        }
    }

    public Solution<TPlan>? Best(Subproblem subproblem)
    {
        lock (_gate)
        {
            return _solutions.Where(known => subproblem.Admits(known.Objectives)).MinBy(known => subproblem.Value(known.Objectives));
        }
    }

    public double Floor(Subproblem subproblem)
    {
        lock (_gate)
        {
            return _proofs.Where(proof => proof.Asked.Relaxes(subproblem)).Max(proof => (double?)proof.Bound) ?? double.NegativeInfinity;
        }
    }

    /// <summary>Whether the answer is already proven: the best known plan, or that there is none.</summary>
    public bool Settles(Subproblem subproblem) => Floor(subproblem) >= subproblem.BoundThatProves(LeastValue(subproblem));

    /// <summary>
    /// The least share by which a point is above a proven bound, among the subproblems that admit it and weigh the first objective.
    /// No plan that is as good in the other objectives improves that weighted sum by more. Null when no bound applies
    /// but 0, which would put every plan "within 100%".
    /// </summary>
    public double? Gap(double[] point)
    {
        lock (_gate)
        {
            return _proofs.Where(proof => double.IsFinite(proof.Bound) && proof.Asked.Weights[0] > 0 && proof.Asked.Admits(point))
                .Select(proof => (proof.Bound, Value: proof.Asked.Value(point)))
                .Where(proof => proof.Bound != 0 || proof.Value <= 1e-9)
                .Min(proof => (double?)(proof.Value - proof.Bound <= 1e-9 ? 0 : (proof.Value - proof.Bound) / Math.Abs(proof.Value)));
        }
    }

    private double LeastValue(Subproblem subproblem) =>
        Best(subproblem) is { } best ? subproblem.Value(best.Objectives) : double.PositiveInfinity;
}

using Dispatch.Domain.Reasons;
using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Methods;
using Dispatch.Pareto.Solving;
using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Running;

/// <summary>One run's findings, and the toolkit's methods as the options set them. It reports progress until it is disposed.</summary>
internal sealed class FrontSearch<TPlan> : IDisposable
{
    private const double PayoffShare = 0.3, WideningShare = 0.1;
    private const int PartsOfWeight = 6;
    private static readonly TimeSpan ProgressEvery = TimeSpan.FromSeconds(5);

    private readonly int _objectives;
    private readonly Timer _progress;
    private (Func<double[], double> Value, ObjectiveRanges Ranges, string Why)? _preference;
    private bool _extremesAreProven;

    public FrontSearch(int objectives, StudyOptions options, Cutoff cutoff)
    {
        (_objectives, Options) = (objectives, options);
        _progress = new(_ => options.Progress?.Invoke($"{cutoff.SecondsSpent:0} s, {Stage}{Tally()}"), null, ProgressEvery, ProgressEvery);
    }

    public StudyOptions Options { get; }

    public Findings<TPlan> Findings { get; } = new();

    public string Stage { get; set; } = "starting";

    public bool IsComplete { get; set; }

    /// <summary>For a study whose extremes do not span its front.</summary>
    public bool WidensRanges { get; set; }

    public SolverTeam<TPlan> Team(Func<int, IScalarSolver<TPlan>> createSolver) => new(createSolver, Options.Threads, Findings);

    public SolverTeam<TPlan> GeneticTeam(Func<IBreeder<TPlan>> createBreeder) =>
        Team(thread => new GeneticSolver<TPlan>(createBreeder(), Findings, unchecked((Options.Seed * 1000) + thread)));

    /// <returns>Null if there is no plan yet.</returns>
    public ObjectiveRanges? Extremes(SolverTeam<TPlan> team, Cutoff cutoff)
    {
        Stage = "the extremes";
        if (PayoffTable.Solve(team, _objectives, cutoff.Share(PayoffShare)) is not { } table)
        {
            return null;
        }

        _extremesAreProven |= table.IsProven;
        return WidensRanges ? PayoffTable.Widened(team, table.Ranges, cutoff.Share(WideningShare)) : table.Ranges;
    }

    /// <summary>The payoff table, then the weighted sum or the global criterion if the options name it, and otherwise AUGMECON2.</summary>
    public void Run(SolverTeam<TPlan> team, Cutoff cutoff)
    {
        if (Extremes(team, cutoff) is { } ranges)
        {
            Run(team, ranges, cutoff);
        }
    }

    public void Run(SolverTeam<TPlan> team, ObjectiveRanges ranges, Cutoff cutoff)
    {
        Stage = "the front";
        bool settled = Options.Method switch
        {
            Method.WeightedSum when Options.Weights is { } weights => ByWeights(team, weights, ranges, cutoff),
            Method.WeightedSum => WeightedSum.Sweep(team, ranges, PartsOfWeight, cutoff),
            Method.GlobalCriterion => ByDistance(team, ranges, cutoff),
            _ => EpsilonConstraint.Augmented(team, ranges, Options.GridPoints, cutoff),
        };
        IsComplete = settled && FinishExtremes(team, cutoff);
    }

    /// <summary>Gives the payoff table the time that is left, if its own share was too short.</summary>
    /// <returns>Whether the front now holds the lexicographic extremes.</returns>
    public bool FinishExtremes(SolverTeam<TPlan> team, Cutoff cutoff) =>
        _extremesAreProven = _extremesAreProven || PayoffTable.Solve(team, _objectives, cutoff) is { IsProven: true };

    /// <summary>The exact model for as long as it keeps finishing, then the search on what is still open, then the model again.</summary>
    /// <returns>Whether the exact model needed no help.</returns>
    public bool RunExactWherePossible(SolverTeam<TPlan> exact, SolverTeam<TPlan> search, Cutoff cutoff)
    {
        var ranges = Extremes(exact, cutoff.Share(0.6));
        if (ranges is not null && Enumerable.Range(0, _objectives).All(k => Findings.Settles(Subproblem.Least(k, _objectives))))
        {
            Run(exact, ranges, cutoff.Share(0.65));
            if (IsComplete)
            {
                return true;
            }
        }

        if (Extremes(search, cutoff.Share(0.5)) is { } widest)
        {
            Run(search, widest, cutoff);
            Run(exact, widest, cutoff);
        }

        return false;
    }

    /// <summary>Once every subproblem is settled, a plan with no proof was only a step on the way, and is left out.</summary>
    public IReadOnlyList<Solution<TPlan>> Front() =>
        IsComplete && Findings.Front().Where(IsProven).ToList() is { Count: > 0 } proven ? proven : Findings.Front();

    public (int Index, ObjectiveRanges Ranges, string Why) Recommend(IReadOnlyList<double[]> front) =>
        _preference is var (value, ranges, why)
            ? (Enumerable.Range(0, front.Count).MinBy(i => value(front[i])), ranges, why)
            : (Compromise.Nearest(front, Options.Metric), ObjectiveRanges.Of(front), Nearest);

    public void Dispose() => _progress.Dispose();

    private string Nearest =>
        $"It is the nearest to the ideal in the {(Options.Metric == LpMetric.LInfinity ? "L∞" : Options.Metric)} metric";

    private bool ByWeights(SolverTeam<TPlan> team, IReadOnlyList<double> weights, ObjectiveRanges ranges, Cutoff cutoff)
    {
        var sum = WeightedSum.Of(weights, ranges);
        _preference = (sum.Value, ranges, $"It has the least sum under the weights {string.Join(", ", weights)}");
        return team.Sweep([sum], cutoff);
    }

    private bool ByDistance(SolverTeam<TPlan> team, ObjectiveRanges ranges, Cutoff cutoff)
    {
        _preference = (point => Compromise.Distance(point, ranges, Options.Metric), ranges, Nearest);
        LpMetric[] metrics = [LpMetric.L1, LpMetric.LInfinity, LpMetric.L2];
        return metrics.Select((metric, done) => GlobalCriterion.Solve(team, ranges, metric, cutoff.Share(1.0 / (metrics.Length - done))))
            .ToList().TrueForAll(settled => settled);
    }

    private bool IsProven(Solution<TPlan> plan) => Findings.Gap(plan.Objectives) <= Subproblem.ProvenGap;

    private string Tally() => Findings.Front() is { Count: > 0 } front
        ? $": {Plural.Of(front.Count, "plan")}, {front.Count(IsProven)} proven"
        : "";
}

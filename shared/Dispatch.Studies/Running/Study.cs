using System.Text.Json;
using Dispatch.Formats.Json;
using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Solving;
using Dispatch.Studies.Reports;

namespace Dispatch.Studies.Running;

internal interface IStudy
{
    IReadOnlyList<string> Objectives { get; }

    StudyResult Run(string name, StudyOptions options, CancellationToken stop);
}

/// <summary>What the three studies do alike: search within the time, then write, check and recommend.</summary>
/// <typeparam name="TPlan">A plan as the solvers hold it.</typeparam>
/// <typeparam name="TWritten">A plan as the result file holds it.</typeparam>
internal abstract class Study<TPlan, TWritten>(string title, params string[] objectives) : IStudy
{
    // The rest is for checking and writing.
    private const double SearchShare = 0.95;

    public IReadOnlyList<string> Objectives => objectives;

    public StudyResult Run(string name, StudyOptions options, CancellationToken stop)
    {
        var cutoff = Cutoff.After(SearchShare * options.Seconds, stop);
        using var search = new FrontSearch<TPlan>(objectives.Length, options, cutoff);
        string method = Search(search, cutoff);
        var front = search.Front();
        if (front.Count == 0)
        {
            stop.ThrowIfCancellationRequested();
            throw new InvalidOperationException($"No plan was found in {options.Seconds} s. Allow more with --seconds.");
        }

        var points = InOrder([.. front.Select(solution => Checked(solution, search.Findings.Gap(solution.Objectives)))]);
        var (recommended, ranges, why) = search.Recommend([.. points.Select(point => point.Objectives)]);
        var spans = objectives.Select((objective, k) => new StudyObjective(
            objective, ranges.Ideal[k], ranges.Nadir[k], search.Findings.Settles(Subproblem.Least(k, objectives.Length))));
        var result = Extended(new(name, method, 0, [.. spans], recommended, points)
        {
            Complete = search.IsComplete,
            Title = title,
            WhyRecommended = why,
            DescribeRecommended = page => Describe(Read(points[recommended].Plan), page),
        });
        return result with { Seconds = Math.Round(cutoff.SecondsSpent, 2) };
    }

    /// <returns>The name of the method that it used.</returns>
    protected abstract string Search(FrontSearch<TPlan> search, Cutoff cutoff);

    protected abstract TWritten Write(TPlan plan);

    protected abstract Verdict Check(TWritten plan);

    protected abstract void Describe(TWritten plan, Page page);

    protected virtual StudyResult Extended(StudyResult result) => result;

    protected static TWritten Read(JsonElement plan) => plan.Deserialize<TWritten>(JsonOutput.Options)!;

    /// <summary>The checker is given the plan as read back from its JSON, and its objectives are the ones reported.</summary>
    protected FrontPoint Checked(Solution<TPlan> solution, double? gap)
    {
        var written = JsonSerializer.SerializeToElement(Write(solution.Plan), JsonOutput.Options);
        var verdict = Check(Read(written));
        foreach (var (objective, claimed, recomputed) in objectives.Zip(solution.Objectives, verdict.Objectives))
        {
            verdict.Require(!Verdict.Differ(claimed, recomputed), $"its {objective} is {recomputed}, not {claimed}");
        }

        return verdict.Faults.Count == 0
            ? new([.. verdict.Objectives.Select(value => Math.Round(value, 9))], gap is { } share ? Math.Round(share, 9) : null, written)
            : throw new InvalidOperationException($"A solver's plan failed its check: {string.Join("; ", verdict.Faults.Take(5))}.");
    }

    // A lexicographic extreme may be a hair above the least value that limited it, and must still come first.
    private static IReadOnlyList<FrontPoint> InOrder(List<FrontPoint> points) => Dominance.Front(
        points.Zip(Ties.Levelled(points.ConvertAll(point => point.Objectives)), (point, levelled) => point with { Objectives = levelled }),
        point => point.Objectives);
}

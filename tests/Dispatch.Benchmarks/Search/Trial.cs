using System.Diagnostics;
using System.Globalization;
using Dispatch.Formats.Instances;

namespace Dispatch.Benchmarks;

internal sealed record KnownInstance(string Name, string Path, Instance Instance, Rounding Rounding, double BestCost)
{
    /// <summary>The letters and first digit of the name, as Solomon and Homberger group theirs.</summary>
    public string Class => Name[..Math.Min(Name.Length, Name.TakeWhile(char.IsLetter).Count() + 1)];
}

/// <param name="Verified">False where the solver printed a cost but no routes.</param>
internal sealed record TrialResult(Trial Trial, double Cost, double WallSeconds, bool Verified, string? Fault)
{
    public double GapPercent => 100 * ((Cost / Trial.Case.BestCost) - 1);
}

/// <summary>One run of one solver, whose answer is checked here in the instance's own numbers.</summary>
internal sealed record Trial(KnownInstance Case, Solver Solver, double Seconds, int Seed)
{
    public TrialResult Run()
    {
        var clock = Stopwatch.StartNew();
        string answer = Solver.Solve(this);
        double took = clock.Elapsed.TotalSeconds;
        if (double.TryParse(answer, CultureInfo.InvariantCulture, out double claimed))
        {
            return new(this, claimed, took, Verified: false, Fault: null);
        }

        int[][] routes = SolutionCheck.RoutesOf(answer);
        string? fault = new SolutionCheck(Case.Instance, Case.Rounding).Fault(routes);
        return new(this, fault is null ? Case.Instance.Cost(routes, Case.Rounding) : double.NaN, took, Verified: true, fault);
    }
}

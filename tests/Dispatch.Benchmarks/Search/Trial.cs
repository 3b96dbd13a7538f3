using System.Diagnostics;
using System.Globalization;
using Dispatch.Formats.Instances;

namespace Dispatch.Benchmarks;

internal sealed record KnownInstance(string Name, string Path, Instance Instance, double BestCost)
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
    private const double Tolerance = 1e-6;

    public TrialResult Run(Rounding rounding)
    {
        var clock = Stopwatch.StartNew();
        string answer = Solver.Solve(this);
        double took = clock.Elapsed.TotalSeconds;
        if (double.TryParse(answer, CultureInfo.InvariantCulture, out double claimed))
        {
            return new(this, claimed, took, Verified: false, Fault: null);
        }

        int[][] routes =
        [
            .. answer.Split('\n').Where(line => line.StartsWith("Route", StringComparison.Ordinal))
                .Select(
                    line => Array.ConvertAll(line.Split(':')[1].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), int.Parse)),
        ];
        string? fault = Fault(routes, rounding);
        return new(this, fault is null ? Case.Instance.Cost(routes, rounding) : double.NaN, took, Verified: true, fault);
    }

    private string? Fault(int[][] routes, Rounding rounding)
    {
        var instance = Case.Instance;
        return !routes.SelectMany(route => route).Order().SequenceEqual(Enumerable.Range(1, instance.Customers.Count - 1))
            ? "does not serve each customer once"
            : routes.Length > instance.Vehicles ? "uses too many vehicles"
            : routes.Any(route => route.Sum(customer => instance.Customers[customer].Demand) > instance.Capacity) ? "overloads a vehicle"
            : routes.Any(IsLate) ? "is late"
            : null;

        bool IsLate(int[] route)
        {
            double time = instance.Customers[0].Ready;
            foreach (var (from, to) in route.Prepend(0).Zip(route.Append(0)))
            {
                time =
                    Math.Max(instance.Customers[to].Ready, time + instance.Customers[from].Service + instance.Distance(from, to, rounding));
                if (time > instance.Customers[to].Due + Tolerance)
                {
                    return true;
                }
            }

            return false;
        }
    }
}

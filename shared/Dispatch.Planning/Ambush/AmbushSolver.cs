using System.Diagnostics;
using System.Runtime.CompilerServices;
using Dispatch.Domain;

namespace Dispatch.Planning;

/// <summary>
/// Settles the game against three robbers over a pool of timed plans, by every target and from the plans' own walks. A descent on the
/// smoothed loss comes close and shows which targets matter. The linear programme then solves it exactly, if it can in the time.
/// </summary>
internal sealed class AmbushSolver
{
    // Shares of a robber's best take, above which a target gets a row in the descent and in the programme.
    private static readonly double NearForDescent = Tune.Of("NEARD", 0.7);
    private static readonly double NearForProgramme = Tune.Of("NEARP", 0.985);
    private const double Tolerance = 1e-5;

    private static readonly int DescentSteps = (int)Tune.Of("DSTEPS", 150);
    private const double FirstSharpness = 40;
    private static readonly double LastSharpness = Tune.Of("DSHARP", 400);
    private static readonly double StepAtUnitSharpness = Tune.Of("DRATE", 1);
    private static readonly double Momentum = Tune.Of("DMOM", 0.9);
    private static readonly int StepsBetweenLooks = (int)Tune.Of("DLOOK", 50);

    // A plan with less than this share of an even probability is not worth its place in the file.
    private const double LeastEvenShare = 0.02;

    private readonly TargetRows[] _robbers;
    private readonly DetourBudget _budget;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly TimeSpan? _limit;

    private AmbushSolver(PlanningDay day, IReadOnlyList<RoundPlan> pool, DetourBudget budget, TimeSpan? limit)
    {
        var timetables = new Timetables(day);
        var weights = RobberWeights.InPlay(day.Network.Rules, day.HasStreets);
        var all = Spots.Of(day, [.. pool.Select(plan => PlanWalk.Of(day, timetables.Of(plan)).Legs)]);
        _robbers = [.. all.Select(spots => new TargetRows(spots, weights.Of(spots.Robber), pool.Count)).Where(rows => rows.Weight > 0)];
        _budget = budget;
        _limit = limit;
    }

    /// <summary>The best probabilities found for the pool's plans, no worse than the guess, and within the budget.</summary>
    /// <param name="day">With the paths that the plans name.</param>
    /// <param name="guess">Within the budget.</param>
    public static double[] Solve(PlanningDay day, IReadOnlyList<RoundPlan> pool, DetourBudget budget, double[] guess, TimeSpan? limit)
    {
        var solver = new AmbushSolver(day, pool, budget, limit);
        var log = $"setup {solver._clock.ElapsedMilliseconds}";
        var best = solver.Judged(guess, NearForDescent);
        log += $" guess {best.Loss:N0} at {solver._clock.ElapsedMilliseconds} rows {string.Join(' ', solver._robbers.Select(r => r.Rows.Count))}";
        if (best.Loss <= 0)
        {
            return guess;
        }

        var descended = solver.Judged(solver.Descend(guess), share: 1);
        log += $" descent {descended.Loss:N0} at {solver._clock.ElapsedMilliseconds}";
        best = descended.Loss < best.Loss ? descended : best;
        if (Tune.Of("LP", 1) > 0 && solver.Programme(best.Probabilities, best.Loss) is { } exact && exact.Loss <= best.Loss * (1 + Tolerance))
        {
            best = exact;
        }

        log += $" lp {best.Loss:N0} at {solver._clock.ElapsedMilliseconds} plans {best.Probabilities.Count(p => p > 0)}";
        if (Tune.Of("LOG", 0) > 0) Console.Error.WriteLine(log);
        return best.Probabilities;
    }

    // Each robber gains the rows above this share of the best take.
    private (double[] Probabilities, double Loss) Judged(double[] probabilities, double share) =>
        (probabilities, _robbers.Sum(robber => robber.Weight * robber.AddRichest(probabilities, share)));

    // Mirror descent with momentum: each probability is scaled by how its plan does against robbers who lean to the richest targets.
    private double[] Descend(double[] start)
    {
        double[] probabilities = start;
        double[] velocities = new double[start.Length];
        for (int step = 0; step < DescentSteps && !(_clock.Elapsed > _limit * 0.7); step++)
        {
            if (step % StepsBetweenLooks == StepsBetweenLooks - 1)
            {
                Judged(probabilities, NearForDescent);
            }

            double sharpness = FirstSharpness * Math.Pow(LastSharpness / FirstSharpness, (double)step / DescentSteps);
            double[] slopes = new double[start.Length];
            double loss = _robbers.Sum(robber => AddSlopes(robber, probabilities, sharpness, slopes));
            double[] weights = new double[start.Length];
            for (int plan = 0; plan < start.Length; plan++)
            {
                velocities[plan] = (Momentum * velocities[plan]) + (StepAtUnitSharpness / sharpness * (1 - (slopes[plan] / loss)));
                weights[plan] = probabilities[plan] * Math.Exp(Math.Clamp(velocities[plan], -0.3, 0.3));
            }

            probabilities = _budget.Fit(weights);
        }

        return _budget.Fit(Array.ConvertAll(probabilities, chance => chance * start.Length < LeastEvenShare ? 0 : chance));
    }

    // Returns the robber's weighted best take.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double AddSlopes(TargetRows robber, double[] probabilities, double sharpness, double[] slopes)
    {
        double[] leanings = new double[robber.Rows.Count];
        double richest = double.Epsilon;
        for (int row = 0; row < leanings.Length; row++)
        {
            leanings[row] = robber.Rows[row].TakeUnder(probabilities);
            richest = Math.Max(richest, leanings[row]);
        }

        double sum = 0;
        for (int row = 0; row < leanings.Length; row++)
        {
            double exponent = sharpness * ((leanings[row] / richest) - 1);
            leanings[row] = exponent > -10 ? Math.Exp(exponent) : 0;
            sum += leanings[row];
        }

        for (int row = 0; row < leanings.Length; row++)
        {
            var (plans, takes) = robber.Rows[row];
            for (int at = 0; leanings[row] > 0 && at < plans.Length; at++)
            {
                slopes[plans[at]] += robber.Weight * leanings[row] / sum * takes[at];
            }
        }

        return robber.Weight * richest;
    }

    // Null if the time runs out first.
    private (double[] Probabilities, double Loss)? Programme(double[] guess, double guessedLoss)
    {
        using var programme =
            new LotteryProgramme(_budget.Metres, _budget.BudgetMetres, [.. _robbers.Select(robber => robber.Weight)], guessedLoss);
        var included = new HashSet<TargetRow>(ReferenceEqualityComparer.Instance);
        double[] probabilities = guess;
        double[] bars = [.. _robbers.Select(robber => NearForProgramme * robber.Rows.Select(row => row.TakeUnder(guess)).DefaultIfEmpty().Max())];
        IncludeRowsAboveBars();
        while (programme.TrySolve(_limit - _clock.Elapsed))
        {
            probabilities = programme.Probabilities;
            bars = [.. _robbers.Select((_, robber) => programme.LossTo(robber) * (1 + Tolerance))];
            if (Tune.Of("LOG", 0) > 1) Console.Error.WriteLine($"  lp rows {included.Count} {_robbers.Select((r, i) => r.Weight * bars[i]).Sum():N0} at {_clock.ElapsedMilliseconds}");
            if (IncludeRowsAboveBars())
            {
                continue;
            }

            // No row that is known is overloaded, so the targets that have no row yet are looked at.
            var judged = Judged(_budget.Fit(Array.ConvertAll(probabilities, chance => chance < 1e-7 ? 0 : chance)), share: 1);
            if (!IncludeRowsAboveBars())
            {
                return judged;
            }
        }

        return null;

        bool IncludeRowsAboveBars()
        {
            int before = included.Count;
            foreach (var (number, robber) in _robbers.Index())
            {
                foreach (var row in robber.Rows.Where(row => row.TakeUnder(probabilities) > bars[number] && included.Add(row)))
                {
                    int added = programme.AddRow(number);
                    for (int at = 0; at < row.Plans.Length; at++)
                    {
                        programme.SetTake(added, row.Plans[at], row.Takes[at]);
                    }
                }
            }

            return included.Count > before;
        }
    }
}

using System.Diagnostics;
using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Risk.Targets;
using Dispatch.Planning.Game;

namespace Dispatch.Planning.Ambush;

/// <summary>
/// Settles the game against three robbers over a pool of timed plans, by every target and from the plans' own walks. A descent on the
/// smoothed loss comes close and shows which targets matter. The linear programme then solves it exactly, if it can in the time.
/// </summary>
internal sealed class AmbushSolver
{
    // Shares of a robber's best take, above which a target gets a row in the descent and in the programme.
    private const double NearForDescent = 0.7;
    private const double NearForProgramme = 0.999;
    private const double FirstRowsPerPlan = 1.5;
    private const double Tolerance = 1e-4;

    private const int DescentSteps = 300;
    private const double FirstSharpness = 40;
    private const double LastSharpness = 400;
    private const double StepAtUnitSharpness = 1.5;
    private const double Momentum = 0.9;
    private const int StepsBetweenLooks = 100;

    // A plan with less than this share of an even probability is not worth its place in the file.
    private const double LeastEvenShare = 0.02;

    private readonly TargetRows[] _robbers;
    private readonly DetourBudget _budget;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly TimeSpan? _limit;

    private AmbushSolver(PlanningDay day, IReadOnlyList<RoundPlan> pool, DetourBudget budget, TimeSpan? limit)
    {
        var timer = new RoundPlanTimer(day);
        var weights = RobberWeights.InPlay(day.Network.Rules, day.HasStreets);
        var all = Spots.Of(day, [.. pool.Select(plan => PlanWalk.Of(day, timer.Of(plan)).Legs)]);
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
        var best = solver.Judged(guess, NearForDescent);
        if (best.Loss <= 0)
        {
            return guess;
        }

        var descended = solver.Judged(solver.Descend(guess), share: 1);
        best = descended.Loss < best.Loss ? descended : best;
        if (solver.HasTimeForProgramme(pool.Count) && solver.Programme(best.Probabilities, best.Loss) is { } solution)
        {
            var exact = solver.Judged(solution, share: 1);
            best = exact.Loss <= best.Loss * (1 + Tolerance) ? exact : best;
        }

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

    // By robber, the take above which a target starts with a row: one share of the best for all, that lets in so many rows a plan.
    private double[] FirstBars(double[] guess)
    {
        var takes = Array.ConvertAll(_robbers, robber => robber.Rows.ConvertAll(row => row.TakeUnder(guess)));
        double[] richest = Array.ConvertAll(takes, rows => rows.DefaultIfEmpty().Max());
        var shares = takes.SelectMany((rows, robber) => rows.Select(take => take / richest[robber])).OrderDescending();
        double share = Math.Min(NearForProgramme, shares.ElementAtOrDefault((int)(FirstRowsPerPlan * guess.Length)));
        return Array.ConvertAll(richest, take => share * take);
    }

    // Fitted to GLOP's first solve on pools of 150 to 350 plans.
    private bool HasTimeForProgramme(int plans) =>
        2e-8 * Math.Pow(plans, 3) < (_limit - _clock.Elapsed ?? LotteryProgramme.UntimedLimit).TotalSeconds;

    // The last solution, which is exact unless the time ran out first; null if there is none.
    private double[]? Programme(double[] guess, double guessedLoss)
    {
        using var programme =
            new LotteryProgramme(_budget.Metres, _budget.BudgetMetres, [.. _robbers.Select(robber => robber.Weight)], guessedLoss);
        var included = new HashSet<TargetRow>(ReferenceEqualityComparer.Instance);
        double[] probabilities = guess;
        double[] bars = FirstBars(guess);
        double[]? solution = null;
        IncludeRowsAboveBars();
        while (programme.TrySolve(_limit - _clock.Elapsed))
        {
            probabilities = programme.Probabilities;
            solution = _budget.Fit(Array.ConvertAll(probabilities, chance => chance < LotteryProgramme.Negligible ? 0 : chance));
            bars = [.. _robbers.Select((_, robber) => programme.LossTo(robber) * (1 + Tolerance))];
            if (IncludeRowsAboveBars())
            {
                continue;
            }

            // No row that is known is overloaded, so the targets that have no row yet are looked at.
            Judged(probabilities, share: 1);
            if (!IncludeRowsAboveBars())
            {
                break;
            }
        }

        return solution;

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

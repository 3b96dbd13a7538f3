using Dispatch.Domain.Networks;

namespace Dispatch.Planning.Ambush;

/// <summary>
/// Steers a pool's mean length to the limit on detours, by how far it would drive to lower its loss. It reacts at once to the distance
/// from the limit, and slowly moves its level until that distance is gone.
/// </summary>
/// <param name="level">As an earlier round left it, if one did.</param>
internal sealed class DetourPrice(double? level)
{
    private const double FirstLevel = 0.5;
    private const double LeastLevel = 0.002;
    private const double MostLevel = 50;

    // For a miss of the whole detour.
    private const double Reaction = 4;
    private const double DriftPerPool = 2;

    // Of the shortest plan's length, so that a limit of no detour can be steered to as well.
    private const double LeastDetour = 0.02;

    /// <summary>The share of its length that the pool would add to lower its loss by that same share.</summary>
    public double Level { get; private set; } = level ?? FirstLevel;

    /// <summary>Call it once for each plan that is put in the pool. The sums are over the pool's plans.</summary>
    public double MetresPerLoss(Rules rules, long shortestMetres, long summedMetres, double summedLoss, int plans)
    {
        double metres = Math.Max(1, shortestMetres);
        double budgetMetres = rules.DetourBudgetMetres(shortestMetres);
        double detourMetres = Math.Max(LeastDetour * metres, budgetMetres - metres);
        double room = Math.Clamp((budgetMetres - ((double)summedMetres / plans)) / detourMetres, -0.5, 0.25);
        Level = Math.Clamp(Level * Math.Exp(DriftPerPool * room / Math.Max(plans, 50)), LeastLevel, MostLevel);
        return Level * Math.Exp(Reaction * room) * metres * plans / summedLoss;
    }
}

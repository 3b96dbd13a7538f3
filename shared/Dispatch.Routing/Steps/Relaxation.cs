using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Steps;

/// <summary>Sets how far a region's routes may go over their cash limits and past their windows, and at what price.</summary>
internal sealed unsafe class Relaxation(Region region)
{
    private const float AllowedShareOfLimit = 0.15f;
    private const float AllowedLateLinks = 20;

    // Of the steps, for each kind of excess. With two kinds each must be rarer, or the plan would seldom keep both.
    private const float KeptShareAlone = 0.45f;
    private const float KeptShareOfTwo = 0.65f;

    // Prices that swing disturb the plan as heat does. But a short annealing must be feasible in time, so there they move faster.
    private const float LeastGain = 0.04f;
    private const float MostGain = 0.1f;
    private const int StepsAtUnitGain = 600;
    private const float PatientShareOfGain = 0.3f;
    private const int LeastStepsPerSite = 12;

    // Where routes are short, a stop finds another route more easily than its own route wins time back.
    private const int LeastStopsToBeLate = 14;

    // For a whole van-load, and for being late by the drive of one mean link.
    private readonly ExcessPrice _overload = new(firstLevel: 40);
    private readonly ExcessPrice _lateness = new(firstLevel: 4);

    /// <summary>Prices then rise slowly until the routes are next feasible, so that a large excess has time to be worked off.</summary>
    public bool IsPatient { get; set; }

    /// <summary>About how long the annealing will be.</summary>
    public double Steps { get; set; }

    /// <summary>Of the region's routes, as the annealing starts.</summary>
    public double MeanStops { get; set; } = LeastStopsToBeLate;

    /// <summary>A shorter annealing could end before the prices have made the plan feasible again.</summary>
    public bool HasTime => Steps >= LeastStepsPerSite * region.Sites;

    private float Gain => (float)Math.Clamp(StepsAtUnitGain / Steps, LeastGain, MostGain) * (IsPatient ? PatientShareOfGain : 1);

    public void Count(bool keepsLimits, bool keepsWindows)
    {
        IsPatient &= !keepsLimits || !keepsWindows;
        _overload.Count(keepsLimits);
        _lateness.Count(keepsWindows);
    }

    public void Forbid()
    {
        IsPatient = false;
        region.AllowedOverload = 0;
        region.OverloadCost = 0;
        region.AllowedLateness = 0;
        region.LatenessCost = 0;
    }

    /// <param name="meanLinkMetres">The scale of costs.</param>
    public void Allow(double meanLinkMetres)
    {
        bool mayBeLate = region.RelaxesWindows && MeanStops >= LeastStopsToBeLate;
        float keptShare = mayBeLate ? KeptShareOfTwo : KeptShareAlone;
        float limit = Math.Max(1, region.Limits[region.Sites]);
        region.AllowedOverload = AllowedShareOfLimit * limit;
        region.OverloadCost = (float)(_overload.Steer(keptShare, Gain) * meanLinkMetres / limit);
        if (mayBeLate)
        {
            region.AllowedLateness = (float)(AllowedLateLinks * meanLinkMetres * region.SecondsPerMetre);
            region.LatenessCost = _lateness.Steer(keptShare, Gain) / region.SecondsPerMetre;
        }
    }
}

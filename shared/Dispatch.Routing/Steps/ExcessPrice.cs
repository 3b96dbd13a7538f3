namespace Dispatch.Routing.Steps;

/// <summary>
/// The price of going a little over one kind of limit on the way from one feasible plan to another. It is steered so that the plan keeps
/// that limit for a set share of the time. Where vans are nearly full, or windows narrow, hardly any single move would fit without this.
/// </summary>
/// <param name="firstLevel">In mean links for each of the caller's units, so that it carries over from region to region.</param>
internal sealed class ExcessPrice(float firstLevel)
{
    private const float LeastShareOfFirstLevel = 0.02f;
    private const float MostShareOfFirstLevel = 500;

    private float _share = 1;
    private int _steps;
    private int _keptSteps;

    public void Count(bool isKept)
    {
        _steps++;
        _keptSteps += isKept ? 1 : 0;
    }

    /// <summary>The level, moved by the steps that were counted since the last call.</summary>
    public float Steer(float keptShare, float gain)
    {
        float kept = _steps > 0 ? (float)_keptSteps / _steps : keptShare;
        _share = Math.Clamp(_share * (1 + (gain * (keptShare - kept))), LeastShareOfFirstLevel, MostShareOfFirstLevel);
        _steps = 0;
        _keptSteps = 0;
        return _share * firstLevel;
    }
}

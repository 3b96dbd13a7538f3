using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Steps;

/// <summary>
/// Lets routes pass a little over their cash limits on the way from one feasible plan to another, at a price that is steered so that
/// the plan is feasible for a set share of the time. Where vans are nearly full, hardly any single move would fit without this.
/// </summary>
internal sealed unsafe class OverloadPrice(Region region)
{
    private const float FeasibleShare = 0.4f;
    private const float AllowedShareOfLimit = 0.15f;
    private const float Gain = 0.1f;

    // In mean links for a whole van-load, so that it carries over from region to region.
    private float _perLimitAndLink = 20;

    /// <param name="allowed">False keeps the limits hard.</param>
    /// <param name="meanLinkMetres">The scale of costs.</param>
    /// <param name="feasibleShare">Of the steps since the last call.</param>
    public void Steer(bool allowed, double meanLinkMetres, float feasibleShare)
    {
        if (!allowed)
        {
            region.AllowedOverload = 0;
            region.OverloadCost = 0;
            return;
        }

        float limit = Math.Max(1, region.Limits[region.Sites]);
        _perLimitAndLink = Math.Clamp(_perLimitAndLink * (1 + (Gain * (FeasibleShare - feasibleShare))), 1, 1e4f);
        region.AllowedOverload = AllowedShareOfLimit * limit;
        region.OverloadCost = (float)(_perLimitAndLink * meanLinkMetres / limit);
    }
}

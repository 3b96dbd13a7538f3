namespace Dispatch.Routing;

/// <summary>
/// Lets routes pass a little over their cash limits on the way from one sound plan to another, at a price that is steered so that the
/// plan is sound for a set share of the time. Where vans are nearly full, hardly any single move would fit without this.
/// </summary>
internal sealed unsafe class OverloadPrice(Region region)
{
    private readonly float SoundShare = Tune.Get("SOUND", 0.5);
    private readonly float AllowedShareOfLimit = Tune.Get("OVER", 0.15);
    private readonly float Gain = Tune.Get("GAIN", 0.1);

    private float _perLimitAndLink = 20;

    /// <param name="allowed">False keeps the limits hard.</param>
    /// <param name="meanLinkMetres">The scale of costs.</param>
    /// <param name="soundShare">Of the steps since the last call.</param>
    public void Steer(bool allowed, double meanLinkMetres, float soundShare)
    {
        if (!allowed || !region.HasExactLoads || AllowedShareOfLimit == 0)
        {
            (region.AllowedOverload, region.OverloadCost) = (0, 0);
            return;
        }

        float limit = Math.Max(1, region.Limits[region.Sites]);
        _perLimitAndLink = Math.Clamp(_perLimitAndLink * (1 + (Gain * (SoundShare - soundShare))), 1, 1e4f);
        (region.AllowedOverload, region.OverloadCost) = (AllowedShareOfLimit * limit, (float)(_perLimitAndLink * meanLinkMetres / limit));
    }
}

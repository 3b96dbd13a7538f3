using Dispatch.Api.Reasons;
using Dispatch.Formats.Json;
using Dispatch.Platform.Events;

namespace Dispatch.Intake.Networks;

/// <summary>Asks to change the vault's details, a site or a vehicle.</summary>
/// <param name="Given">The fields to change. It is read once the rest are known.</param>
/// <param name="OnlyNew">From <c>If-None-Match: *</c>, so that a form for adding never overwrites.</param>
/// <param name="MayEstimate">A new or moved place may replace the network's own travel with the straight-line estimate.</param>
internal sealed record PartRequest(NetworkRequest Network, JsonField Given, bool OnlyNew, bool MayEstimate = false)
{
    public void RefuseIfTaken(string id, bool exists)
    {
        if (OnlyNew && exists)
        {
            throw new RefusedException(Refusal.Outdated(WhyOutdated.IdTaken(id)));
        }
    }
}

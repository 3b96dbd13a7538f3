using Dispatch.Domain.Networks;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing;

internal static class DayNetworks
{
    /// <summary>The network that a day closed with, with the vans of its date and those that have joined it since.</summary>
    public static async Task<Network> OfDayAsync(this NetworkReader networks, DayState day, CancellationToken cancellation)
    {
        var stored = await networks.GetAsync(day.Closed.Network, cancellation);
        return stored.Network.On(day.Closed.Vehicles).With(day.Operations?.AddedVehicles ?? []);
    }
}

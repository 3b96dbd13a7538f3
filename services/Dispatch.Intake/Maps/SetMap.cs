using Dispatch.Api.Networks;
using Dispatch.Api.Reasons;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Roads;
using MediatR;

namespace Dispatch.Intake.Maps;

/// <summary>Reads an extract and keeps its streets. <see cref="MapMeasurer"/> then moves the network on to them.</summary>
/// <param name="Waits">For a few seconds, in case the measuring is done by then.</param>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record SetMap(NetworkRequest Request, ArraySegment<byte> Extract, bool Waits) : IRequest<MapView>
{
    // Real extracts unpack to two or three times their size.
    private const long MostUnpackedBytes = 5 * MapView.MostBytes;

    internal sealed class Handler(Journal<Calendar> journal, CurrentNetwork current, NetworkStore networks, MapReader maps)
        : IRequestHandler<SetMap, MapView>
    {
        public async Task<MapView> Handle(SetMap request, CancellationToken cancellationToken)
        {
            var (vault, seen, origin, _) = request.Request;
            var (_, network) = await current.OfAsync(vault, cancellationToken);
            var map = await Task.Run(() => RoadMap.FromExtract(request.Extract, MostUnpackedBytes), cancellationToken);
            map.RequireVault(Waypoint.AllOf(network));
            await journal.DecideAsync(vault, origin, async (calendar, _, session) =>
            {
                string version = calendar!.Network.Network;
                var decision = MapRules.Receive(calendar.Map, (await networks.GetAsync(version, cancellationToken)).Network, map.Hash);
                if (decision.Events.Count == 0)
                {
                    return decision;
                }

                session.KeepNetwork(map.ToBytes());
                bool isFresh = NetworkRules.PastMeasuring(seen, calendar).HoldsFor(version, exists: true);
                return isFresh ? decision : Refusal.Outdated(WhyOutdated.Network());
            }, cancellationToken);

            if (request.Waits)
            {
                await maps.WaitBrieflyAsync(vault, cancellationToken);
            }

            return await maps.ViewAsync(vault, cancellationToken);
        }
    }
}

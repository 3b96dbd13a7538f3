using Dispatch.Api.Networks;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Maps;

/// <summary>Stops a measuring. If none is under way, it takes away the map that is in use.</summary>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record RemoveMap(NetworkRequest Request) : IRequest<MapView>
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkEditor editor, MapReader maps) : IRequestHandler<RemoveMap, MapView>
    {
        public async Task<MapView> Handle(RemoveMap request, CancellationToken cancellationToken)
        {
            var (vault, _, origin, _) = request.Request;
            var stopped = await journal.DecideAsync(
                vault, origin, (calendar, _) => calendar?.Map.Pending is { } pending
                    ? MapRules.Abandon(calendar.Map, pending, failure: null)
                    : Decision.Nothing, cancellationToken);
            if (stopped.Count == 0)
            {
                await editor.EditAsync(request.Request, new NetworkEdit(MapRules.WithoutMap) { DropsMap = true }, cancellationToken);
            }

            return await maps.ViewAsync(vault, cancellationToken);
        }
    }
}

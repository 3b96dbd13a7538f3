using Dispatch.Api.Networks;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Maps;

[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record GetMap(string Vault) : IRequest<MapView>
{
    internal sealed class Handler(MapReader maps) : IRequestHandler<GetMap, MapView>
    {
        public Task<MapView> Handle(GetMap request, CancellationToken cancellationToken) =>
            maps.ViewAsync(request.Vault, cancellationToken);
    }
}

using Dispatch.Api.Networks;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Networks;

[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record RetireVehicle(NetworkRequest Request, string Vehicle) : IRequest<NetworkView>
{
    private Network AppliedTo(Network old) => old with { Vehicles = [.. old.Vehicles.Where(vehicle => vehicle.Id != Vehicle)] };

    internal sealed class Handler(NetworkEditor editor) : IRequestHandler<RetireVehicle, NetworkView>
    {
        public Task<NetworkView> Handle(RetireVehicle request, CancellationToken cancellationToken) =>
            editor.EditAndShowAsync(request.Request, new(request.AppliedTo), cancellationToken);
    }
}

using Dispatch.Api.Networks;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Networks;

[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record RetireVehicle(NetworkRequest Request, string Vehicle) : IRequest<NetworkView>
{
    internal sealed class Handler(NetworkEditor editor, IClock clock) : IRequestHandler<RetireVehicle, NetworkView>
    {
        public async Task<NetworkView> Handle(RetireVehicle request, CancellationToken cancellationToken)
        {
            var edited = await editor.EditAsync(
                request.Request, old => old with { Vehicles = [.. old.Vehicles.Where(vehicle => vehicle.Id != request.Vehicle)] },
                cancellationToken);
            return GetNetwork.ViewOf(edited, clock.GetCurrentInstant());
        }
    }
}

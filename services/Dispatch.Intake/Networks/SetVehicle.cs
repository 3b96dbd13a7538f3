using Dispatch.Api.Networks;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Networks;

/// <summary>Adds a vehicle, or changes the fields that are given.</summary>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record SetVehicle(string Vehicle, PartRequest Part) : IRequest<NetworkView>
{
    /// <summary>The network with these vehicles added or changed.</summary>
    public static Network Putting(Network old, IReadOnlyList<Vehicle> vehicles)
    {
        var fleet = old.Vehicles.Putting(vehicles, vehicle => vehicle.Id);
        return fleet.Length <= Limits.Vehicles
            ? old with { Vehicles = fleet }
            : throw new BadInputException("vehicles", $"would be {fleet.Length}, but a vault takes {Limits.Vehicles} at most");
    }

    internal sealed class Handler(NetworkEditor editor, IClock clock) : IRequestHandler<SetVehicle, NetworkView>
    {
        public async Task<NetworkView> Handle(SetVehicle request, CancellationToken cancellationToken)
        {
            var (id, part) = request;
            var edited = await editor.EditAsync(part.Network, old =>
            {
                var known = old.Vehicles.FirstOrDefault(vehicle => vehicle.Id == id);
                part.RefuseIfTaken(id, known is not null);
                return Putting(old, [NetworkParts.Vehicle(part.Given, id, known)]);
            }, cancellationToken);
            return GetNetwork.ViewOf(edited, clock.GetCurrentInstant());
        }
    }
}

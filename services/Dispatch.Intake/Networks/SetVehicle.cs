using Dispatch.Api.Networks;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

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

    private Network AppliedTo(Network old)
    {
        var known = old.Vehicles.FirstOrDefault(vehicle => vehicle.Id == Vehicle);
        Part.RefuseIfTaken(Vehicle, known is not null);
        return Putting(old, [NetworkParts.Vehicle(Part.Given, Vehicle, known)]);
    }

    internal sealed class Handler(NetworkEditor editor) : IRequestHandler<SetVehicle, NetworkView>
    {
        public Task<NetworkView> Handle(SetVehicle request, CancellationToken cancellationToken) =>
            editor.EditAndShowAsync(request.Part.Network, new(request.AppliedTo), cancellationToken);
    }
}

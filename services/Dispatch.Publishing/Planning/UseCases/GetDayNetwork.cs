using Dispatch.Api.Networks;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Stored;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Publishing.Planning.UseCases;

[OpenTo(Role.Dispatcher, Role.Approver, Role.Auditor)]
internal sealed record GetDayNetwork(DayPath Day) : IRequest<DayNetwork>, IDayRequest
{
    internal sealed class Handler(DayReader days, NetworkStore networks) : IRequestHandler<GetDayNetwork, DayNetwork>
    {
        public async Task<DayNetwork> Handle(GetDayNetwork request, CancellationToken cancellationToken)
        {
            if (await days.FindAsync(request.Day, cancellationToken) is not { } day || !day.IsClosed())
            {
                throw new RefusedException(Refusal.NotFound(WhyRefused.NotClosed()));
            }

            var network = await networks.OfDayAsync(day, cancellationToken);
            int added = day.Operations?.AddedVehicles.Count ?? 0;
            string version = added > 0 || day.Closed.Vehicles is not null ? $"{day.Closed.Network}+{added}" : day.Closed.Network;
            var vehicles = network.Vehicles.Select(VehicleForm.Of);
            return new(version, PlaceForm.Of(network.Vault), [.. network.Sites.Select(PlaceForm.Of)], [.. vehicles])
            {
                Currency = network.Money.Currency,
                Rates = network.Money.Rates,
            };
        }
    }
}

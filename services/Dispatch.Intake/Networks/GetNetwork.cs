using Dispatch.Api.Networks;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Stored;
using Dispatch.Formats.Scenarios;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Networks;

[OpenTo(Role.Dispatcher, Role.Approver, Role.Auditor, Role.Admin)]
internal sealed record GetNetwork(string Vault) : IRequest<NetworkView>
{
    public static NetworkView ViewOf(Calendar calendar, Network network, Instant now) => new(
        VaultClocks.Of(calendar, now),
        PlaceForm.Of(network.Vault),
        [.. network.Sites.Select(PlaceForm.Of)],
        [.. network.Vehicles.Select(VehicleForm.Of)],
        network.Rules,
        network.Policy,
        [.. network.Criteria.Select(CriterionView.Of)],
        network.Travel.Source)
    {
        Version = calendar.Network.Network,
        Traffic = network.Traffic,
        Currency = network.Money.Currency,
        Rates = network.Money.Rates,
        Map = network.Streets?.Hash,
        Warnings = NetworkWarnings.Of(network),
    };

    internal sealed class Handler(CurrentNetwork current, IClock clock) : IRequestHandler<GetNetwork, NetworkView>
    {
        public async Task<NetworkView> Handle(GetNetwork request, CancellationToken cancellationToken)
        {
            var (calendar, network) = await current.OfAsync(request.Vault, cancellationToken);
            return ViewOf(calendar, network, clock.GetCurrentInstant());
        }
    }
}

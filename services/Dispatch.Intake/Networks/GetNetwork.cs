using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Formats;
using MediatR;
using NodaTime;

namespace Dispatch.Intake;

internal sealed record GetNetwork(string Vault) : IRequest<NetworkView>
{
    internal sealed class Handler(CurrentNetwork current, IClock clock) : IRequestHandler<GetNetwork, NetworkView>
    {
        public async Task<NetworkView> Handle(GetNetwork request, CancellationToken cancellationToken)
        {
            var (calendar, network) = await current.OfAsync(request.Vault, cancellationToken);
            return new(
                VaultClocks.Of(calendar, network, clock.GetCurrentInstant()),
                PlaceForm.Of(network.Vault),
                [.. network.Sites.Select(PlaceForm.Of)],
                network.Vehicles,
                network.Rules,
                network.Policy,
                [.. network.Criteria.Select(criterion => new CriterionView(criterion.Name, criterion.Weight, criterion.RaisesRisk))],
                network.Travel.Source);
        }
    }
}

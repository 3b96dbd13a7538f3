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
                VaultClock.Of(calendar, network, clock.GetCurrentInstant()),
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

internal sealed record CriterionView(string Name, double Weight, bool RaisesRisk);

internal sealed record NetworkView(
    VaultClock Clock, PlaceForm Vault, IReadOnlyList<PlaceForm> Sites, IReadOnlyList<Vehicle> Vehicles, Rules Rules, Policy Policy,
    IReadOnlyList<CriterionView> Criteria, TravelSource Travel);

using Dispatch.Api.Networks;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Networks;

/// <summary>Makes a vault that has no sites and no vehicles yet, or changes what is the vault's own.</summary>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record SetDetails(PartRequest Part) : IRequest<NetworkView>
{
    internal sealed class Handler(CurrentNetwork current, NetworkEditor editor, IClock clock) : IRequestHandler<SetDetails, NetworkView>
    {
        public async Task<NetworkView> Handle(SetDetails request, CancellationToken cancellationToken)
        {
            var part = request.Part;
            string vault = part.Network.Vault;
            if (await current.FindAsync(vault, cancellationToken) is not null)
            {
                part.RefuseIfTaken(vault, exists: true);
                return await editor.EditAndShowAsync(part.Network, new(old => Changed(old, part)), cancellationToken);
            }

            var details = NetworkParts.Details(part.Given, vault, old: null);
            var empty = new Network(details.TimeZone, details.Vault, [], [], StraightLineTravel.Between([details.Vault.Position]));

            // A vault that someone has made meanwhile is not replaced.
            var onlyIfNone = part.Network with { Seen = part.Network.Seen.IsSet ? part.Network.Seen : Precondition.NothingYet };
            await editor.ReplaceAsync(onlyIfNone, new(details.AppliedTo(empty), [], []), keepsHistory: false, cancellationToken);
            var (calendar, network) = await current.OfAsync(vault, cancellationToken);
            return GetNetwork.ViewOf(calendar, network, clock.GetCurrentInstant());
        }

        private static Network Changed(Network old, PartRequest part)
        {
            var details = NetworkParts.Details(part.Given, old.Vault.Id, old);
            return details.AppliedTo(SiteChange.Apply(old, details.Vault, old.Sites, part.MayEstimate));
        }
    }
}

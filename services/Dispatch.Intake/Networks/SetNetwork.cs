using Dispatch.Api.Networks;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Networks;

/// <param name="Setup">The network, and the days driven before Dispatch kept its history.</param>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record SetNetwork(NetworkRequest Request, Scenario Setup, Caller Caller) : IRequest<NetworkSummary>
{
    internal sealed class Handler(NetworkEditor editor) : IRequestHandler<SetNetwork, NetworkSummary>
    {
        public async Task<NetworkSummary> Handle(SetNetwork request, CancellationToken cancellationToken)
        {
            string vault = request.Request.Vault;
            string given = request.Setup.Network.Vault.Id;
            if (given != vault)
            {
                throw new BadInputException("vault.id", $"'{given}' is not the vault in the address, '{vault}'");
            }

            // An administrator is not shown the history, and so does not clear it by leaving it out.
            bool keepsHistory = request.Caller.Role == Role.Admin && request.Setup.History.Count == 0;
            var (set, network) = await editor.ReplaceAsync(request.Request, request.Setup, keepsHistory, cancellationToken);
            return new(vault, set.Network, set.Sites, set.Vehicles, network.Travel.Source)
            {
                Map = network.Streets?.Hash,
                Warnings = NetworkWarnings.Of(network),
            };
        }
    }
}

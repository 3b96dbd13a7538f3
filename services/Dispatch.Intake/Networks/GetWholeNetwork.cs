using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Networks;

/// <summary>All that <see cref="SetNetwork"/> takes. Its history has real days' routes, so an administrator gets it without.</summary>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record GetWholeNetwork(string Vault, Caller Caller) : IRequest<VaultSetup>
{
    internal sealed class Handler(CurrentNetwork current) : IRequestHandler<GetWholeNetwork, VaultSetup>
    {
        public async Task<VaultSetup> Handle(GetWholeNetwork request, CancellationToken cancellationToken)
        {
            var whole = await current.SetupOfAsync(request.Vault, cancellationToken);
            return request.Caller.Role == Role.Admin ? whole with { Setup = whole.Setup with { History = [] } } : whole;
        }
    }
}

using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Networks;

/// <summary>All that <see cref="SetNetwork"/> takes.</summary>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record GetWholeNetwork(string Vault) : IRequest<VaultSetup>
{
    internal sealed class Handler(CurrentNetwork current) : IRequestHandler<GetWholeNetwork, VaultSetup>
    {
        public Task<VaultSetup> Handle(GetWholeNetwork request, CancellationToken cancellationToken) =>
            current.SetupOfAsync(request.Vault, cancellationToken);
    }
}

using Dispatch.Api.Networks;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Closing;

/// <summary>For those whose token is the whole vault's. A branch and a driver get it with their own site or van.</summary>
[OpenTo(Role.Dispatcher, Role.Approver, Role.Auditor, Role.Teller, Role.Manager, Role.Admin, Role.Integration)]
internal sealed record GetVaultClock(string Vault) : IRequest<VaultClock>
{
    internal sealed class Handler(CurrentNetwork current, IClock clock) : IRequestHandler<GetVaultClock, VaultClock>
    {
        public async Task<VaultClock> Handle(GetVaultClock request, CancellationToken cancellationToken)
        {
            var (calendar, _) = await current.OfAsync(request.Vault, cancellationToken);
            return VaultClocks.Of(calendar, clock.GetCurrentInstant());
        }
    }
}

using Dispatch.Api.Networks;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Closing;

[OpenTo(Role.Driver, Role.Dispatcher)]
internal sealed record GetShift(string Vault) : IRequest<VaultClock>
{
    internal sealed class Handler(CurrentNetwork current, IClock clock) : IRequestHandler<GetShift, VaultClock>
    {
        public async Task<VaultClock> Handle(GetShift request, CancellationToken cancellationToken)
        {
            var (calendar, _) = await current.OfAsync(request.Vault, cancellationToken);
            return VaultClocks.Of(calendar, clock.GetCurrentInstant());
        }
    }
}

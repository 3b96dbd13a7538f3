using Dispatch.Api.Networks;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Networks;

[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record RemoveCriterion(NetworkRequest Request, string Name) : IRequest<NetworkView>
{
    internal sealed class Handler(NetworkEditor editor, IClock clock) : IRequestHandler<RemoveCriterion, NetworkView>
    {
        public async Task<NetworkView> Handle(RemoveCriterion request, CancellationToken cancellationToken)
        {
            var edited = await editor.EditAsync(request.Request, old => CriterionChange.Without(old, request.Name), cancellationToken);
            return GetNetwork.ViewOf(edited, clock.GetCurrentInstant());
        }
    }
}

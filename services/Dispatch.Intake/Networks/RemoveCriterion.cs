using Dispatch.Api.Networks;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Networks;

[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record RemoveCriterion(NetworkRequest Request, string Name) : IRequest<NetworkView>
{
    internal sealed class Handler(NetworkEditor editor) : IRequestHandler<RemoveCriterion, NetworkView>
    {
        public Task<NetworkView> Handle(RemoveCriterion request, CancellationToken cancellationToken) =>
            editor.EditAndShowAsync(request.Request, new(old => CriterionChange.Without(old, request.Name)), cancellationToken);
    }
}

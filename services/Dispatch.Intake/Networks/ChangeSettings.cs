using Dispatch.Api.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Networks;

[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record ChangeSettings(NetworkRequest Request, Settings Settings) : IRequest<NetworkView>
{
    internal sealed class Handler(NetworkEditor editor) : IRequestHandler<ChangeSettings, NetworkView>
    {
        public Task<NetworkView> Handle(ChangeSettings request, CancellationToken cancellationToken) =>
            editor.EditAndShowAsync(request.Request, new(request.Settings.AppliedTo), cancellationToken);
    }
}

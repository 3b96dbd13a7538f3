using Dispatch.Api.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Networks;

[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record ChangeSettings(NetworkRequest Request, Settings Settings) : IRequest<NetworkView>
{
    internal sealed class Handler(NetworkEditor editor, IClock clock) : IRequestHandler<ChangeSettings, NetworkView>
    {
        public async Task<NetworkView> Handle(ChangeSettings request, CancellationToken cancellationToken)
        {
            var edited = await editor.EditAsync(request.Request, request.Settings.AppliedTo, cancellationToken);
            return GetNetwork.ViewOf(edited, clock.GetCurrentInstant());
        }
    }
}

using Dispatch.Domain;
using Dispatch.Formats;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Intake;

internal sealed record ChangeSettings(string Vault, Settings Settings, Origin Origin) : IRequest
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks) : IRequestHandler<ChangeSettings>
    {
        public Task Handle(ChangeSettings request, CancellationToken cancellationToken) =>
            journal.DecideAsync(request.Vault, request.Origin, async (calendar, _, _) =>
            {
                if (calendar is null)
                {
                    return IntakeRules.NoNetwork(request.Vault);
                }

                var setup = await networks.GetAsync(calendar.Network.Network, cancellationToken);
                var network = request.Settings.AppliedTo(setup.Network);
                byte[] stored = NetworkStore.BytesOf(setup with { Network = network });
                await networks.KeepAsync(stored, cancellationToken);
                return IntakeRules.SetNetwork(calendar, SetNetwork.EventOf(network, stored), orphans: []);
            }, cancellationToken);
    }
}

using Dispatch.Api.Operations;
using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Planning.State;
using MediatR;

namespace Dispatch.Publishing.Notices;

/// <summary>Gives a webhook a new secret. The old one signs too for a while, so that the receiver loses nothing.</summary>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record RotateWebhookSecret(string Vault, string Name, Caller Caller) : IRequest<WebhookView>
{
    internal sealed class Handler(Journal<VaultBook> journal) : IRequestHandler<RotateWebhookSecret, WebhookView>
    {
        public async Task<WebhookView> Handle(RotateWebhookSecret request, CancellationToken cancellationToken)
        {
            Webhook? rotated = null;
            await journal.DecideAsync(request.Vault, request.Caller.Origin, async (_, _, session) =>
            {
                if (await session.LoadAsync<Webhook>(Webhook.IdOf(request.Vault, request.Name), cancellationToken) is not { } hook)
                {
                    return Refusal.NotFound(WhyRefused.UnknownWebhook(request.Name));
                }

                rotated = hook.WithSecret(Webhook.NewSecret(), DateTimeOffset.UtcNow.ToUnixTimeSeconds());
                session.Store(rotated);
                return Decision.Record(WebhookSet.Of(rotated) with { SecretRotated = true });
            }, cancellationToken);
            return rotated!.View() with { Secret = rotated.Secret };
        }
    }
}

using Dispatch.Api.Operations;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Input;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Planning.State;
using MediatR;

namespace Dispatch.Publishing.Notices;

/// <summary>
/// The same address again keeps its secret, and resumes where it stopped if it was disabled. A new one gets a new secret, and hears of
/// what happens from now on.
/// </summary>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record SetWebhook(string Vault, string Name, string Url, Precondition Seen, Caller Caller) : IRequest<WebhookView>
{
    internal sealed class Handler(Journal<VaultBook> journal, AllowedAddresses allowed) : IRequestHandler<SetWebhook, WebhookView>
    {
        public async Task<WebhookView> Handle(SetWebhook request, CancellationToken cancellationToken)
        {
            var (vault, name, url, seen, caller) = request;
            if (Dispatch.Formats.Texts.InputRules.IdFault(name) is { } fault)
            {
                throw new BadInputException("name", fault);
            }

            if (!allowed.Allow(url))
            {
                throw new BadInputException("url", "is not among the addresses that the operator allows in Webhooks__Allowed");
            }

            Webhook? hook = null;
            await journal.DecideAsync(vault, caller.Origin, async (_, _, session) =>
            {
                hook = await session.LoadAsync<Webhook>(Webhook.IdOf(vault, name), cancellationToken);
                if (hook is { Disabled: false } && hook.Url == url)
                {
                    return Decision.Nothing;
                }

                if (!seen.HoldsFor(hook?.Version(), exists: hook is not null))
                {
                    return Refusal.Outdated(WhyOutdated.Webhook(name));
                }

                long position = (await session.Events.FetchStreamStateAsync(vault, cancellationToken))?.Version ?? 0;
                hook = hook?.Url == url
                    ? hook.Resumed()
                    : new Webhook(Webhook.IdOf(vault, name), vault, name, url, Webhook.NewSecret(), position);
                session.Store(hook);
                return Decision.Record(WebhookSet.Of(hook));
            }, cancellationToken);
            return hook!.View() with { Secret = hook.Secret };
        }
    }
}

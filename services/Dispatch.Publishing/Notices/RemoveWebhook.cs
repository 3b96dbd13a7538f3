using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Planning.State;
using MediatR;

namespace Dispatch.Publishing.Notices;

[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record RemoveWebhook(string Vault, string Name, Precondition Seen, Caller Caller) : IRequest
{
    internal sealed class Handler(Journal<VaultBook> journal) : IRequestHandler<RemoveWebhook>
    {
        public Task Handle(RemoveWebhook request, CancellationToken cancellationToken) =>
            journal.DecideAsync(request.Vault, request.Caller.Origin, async (_, _, session) =>
            {
                if (await session.LoadAsync<Webhook>(Webhook.IdOf(request.Vault, request.Name), cancellationToken) is not { } hook)
                {
                    return Decision.Nothing;
                }

                if (!request.Seen.HoldsFor(hook.Version(), exists: true))
                {
                    return Refusal.Outdated(WhyOutdated.Webhook(hook.Name));
                }

                session.Delete(hook);
                return Decision.Record(new WebhookRemoved(hook.Name));
            }, cancellationToken);
    }
}

using Dispatch.Api.Custody;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Planning.State;
using MediatR;

namespace Dispatch.Publishing.Custody.UseCases;

/// <summary>Bags that are packed already keep their labels.</summary>
[OpenTo(Role.Teller, Role.Dispatcher, Role.Admin)]
internal sealed record SetLabelSettings(string Vault, LabelSettings Settings, Caller Caller) : IRequest<LabelSettings>
{
    internal sealed class Handler(Journal<VaultBook> journal) : IRequestHandler<SetLabelSettings, LabelSettings>
    {
        public async Task<LabelSettings> Handle(SetLabelSettings request, CancellationToken cancellationToken)
        {
            var (vault, settings, caller) = request;
            await journal.DecideAsync(vault, caller.Origin, async (_, _, session) =>
            {
                var series = await session.LoadAsync<LabelSeries>(vault, cancellationToken) ?? new(vault);
                var changed = series with { Gs1Prefix = settings.Gs1Prefix, ExtensionDigit = settings.ExtensionDigit };
                if (changed == series)
                {
                    return Decision.Nothing;
                }

                session.Eject(series);
                session.Store(changed);
                return Decision.Record(new LabelPrefixSet(settings.Gs1Prefix, settings.ExtensionDigit));
            }, cancellationToken);
            return settings;
        }
    }
}

using Dispatch.Api.Custody;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Planning.State;
using MediatR;

namespace Dispatch.Publishing.Custody.UseCases;

[OpenTo(Role.Teller, Role.Dispatcher, Role.Admin)]
internal sealed record GetLabelSettings(string Vault) : IRequest<LabelSettings>
{
    internal sealed class Handler(Journal<VaultBook> journal) : IRequestHandler<GetLabelSettings, LabelSettings>
    {
        public async Task<LabelSettings> Handle(GetLabelSettings request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            var series = await session.LoadAsync<LabelSeries>(request.Vault, cancellationToken);
            return new(series?.Gs1Prefix, series?.ExtensionDigit ?? 0);
        }
    }
}

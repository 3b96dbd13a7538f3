using Dispatch.Api.Operations;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Publishing.Closures;

[OpenTo(Role.Dispatcher, Role.Approver, Role.Auditor)]
internal sealed record ListClosures(string Vault) : IRequest<ClosureList>
{
    internal sealed class Handler(VaultClosures closures) : IRequestHandler<ListClosures, ClosureList>
    {
        public Task<ClosureList> Handle(ListClosures request, CancellationToken cancellationToken) =>
            closures.ListAsync(request.Vault, cancellationToken);
    }
}

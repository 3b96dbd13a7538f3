using Dispatch.Api.People;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Publishing.Operations.UseCases;

[OpenTo(Role.Driver)]
internal sealed record GetOwnVan(Caller Caller) : IRequest<OwnVan>
{
    internal sealed class Handler(CrewLookup crews) : IRequestHandler<GetOwnVan, OwnVan>
    {
        public async Task<OwnVan> Handle(GetOwnVan request, CancellationToken cancellationToken) =>
            new(request.Caller.Person is null ? request.Caller.Subject : await crews.VanTodayAsync(request.Caller, cancellationToken));
    }
}

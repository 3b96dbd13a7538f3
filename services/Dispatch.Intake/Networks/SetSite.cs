using Dispatch.Api.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Networks;

/// <summary>Adds a site, or changes the fields that are given.</summary>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record SetSite(string Site, PartRequest Part) : IRequest<NetworkView>
{
    internal sealed class Handler(NetworkEditor editor, IClock clock) : IRequestHandler<SetSite, NetworkView>
    {
        public async Task<NetworkView> Handle(SetSite request, CancellationToken cancellationToken)
        {
            var (id, part) = request;
            var edited = await editor.EditAsync(part.Network, old =>
            {
                part.RefuseIfTaken(id, old.HasSite(id));
                var site = NetworkParts.Site(part.Given, id, old.SiteOf(id));
                return SiteChange.Apply(old, old.Sites.Putting([site], each => each.Id), part.MayEstimate);
            }, cancellationToken);
            return GetNetwork.ViewOf(edited, clock.GetCurrentInstant());
        }
    }
}

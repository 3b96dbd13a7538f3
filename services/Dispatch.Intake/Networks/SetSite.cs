using Dispatch.Api.Networks;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Networks;

/// <summary>Adds a site, or changes the fields that are given.</summary>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record SetSite(string Site, PartRequest Part) : IRequest<NetworkView>
{
    private Network AppliedTo(Network old)
    {
        Part.RefuseIfTaken(Site, old.HasSite(Site));
        var site = NetworkParts.Site(Part.Given, Site, old.SiteOf(Site));
        return SiteChange.Apply(old, old.Sites.Putting([site], each => each.Id), Part.MayEstimate);
    }

    internal sealed class Handler(NetworkEditor editor) : IRequestHandler<SetSite, NetworkView>
    {
        public Task<NetworkView> Handle(SetSite request, CancellationToken cancellationToken) =>
            editor.EditAndShowAsync(request.Part.Network, new(request.AppliedTo), cancellationToken);
    }
}

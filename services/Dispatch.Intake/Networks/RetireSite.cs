using Dispatch.Api.Networks;
using Dispatch.Intake.Demands;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Networks;

/// <summary>Takes a site out of the network, and ends its standing demand. Closed days keep the site.</summary>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record RetireSite(NetworkRequest Request, string Site, Caller Caller) : IRequest<NetworkView>
{
    internal sealed class Handler(NetworkEditor editor) : IRequestHandler<RetireSite, NetworkView>
    {
        public async Task<NetworkView> Handle(RetireSite request, CancellationToken cancellationToken)
        {
            var edit = new NetworkEdit(old => SiteChange.Apply(old, [.. old.Sites.Where(site => site.Id != request.Site)], false))
            {
                AlsoRecords = async (calendar, _, session) =>
                {
                    var unposted = await UnpostedDemands.LoadAsync(session, calendar.Id, cancellationToken);
                    var standing = unposted.StandingOf(request.Site);
                    return [.. StandingDemandRules.End(standing, Precondition.None, request.Caller.Subject).Events];
                },
            };
            return await editor.EditAndShowAsync(request.Request, edit, cancellationToken);
        }
    }
}

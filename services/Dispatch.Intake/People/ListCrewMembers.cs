using Dispatch.Api.People;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.People;

[OpenTo(Role.Dispatcher)]
internal sealed record ListCrewMembers(string Vault) : IRequest<IReadOnlyList<CrewMember>>
{
    internal sealed class Handler(RosterEditor editor) : IRequestHandler<ListCrewMembers, IReadOnlyList<CrewMember>>
    {
        public async Task<IReadOnlyList<CrewMember>> Handle(ListCrewMembers request, CancellationToken cancellationToken)
        {
            var roster = await editor.ReadAsync(request.Vault, cancellationToken);
            var drivers = roster.Present.Where(member => member.Role == Role.Driver.Name());
            return [.. drivers.Select(member => new CrewMember(member.Id, member.Name)).OrderBy(each => each.Name, StringComparer.Ordinal)];
        }
    }
}

using Dispatch.Api.People;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.People;

[OpenTo(Role.Admin)]
internal sealed record ListPeople(string Vault) : IRequest<IReadOnlyList<PersonView>>
{
    internal sealed class Handler(RosterEditor editor, IClock clock) : IRequestHandler<ListPeople, IReadOnlyList<PersonView>>
    {
        public async Task<IReadOnlyList<PersonView>> Handle(ListPeople request, CancellationToken cancellationToken)
        {
            var roster = await editor.ReadAsync(request.Vault, cancellationToken);
            var now = clock.GetCurrentInstant();
            var people = roster.Present.OrderBy(member => member.Name, StringComparer.OrdinalIgnoreCase);
            return [.. people.Select(member => roster.ViewOf(member, now))];
        }
    }
}

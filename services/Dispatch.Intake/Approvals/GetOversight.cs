using Dispatch.Api.People;
using Dispatch.Intake.Closing;
using Dispatch.Intake.People;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.Approvals;

[OpenTo(Role.Approver, Role.Dispatcher, Role.Admin, Role.Auditor)]
internal sealed record GetOversight(string Vault) : IRequest<Oversight>
{
    internal sealed class Handler(Journal<Calendar> journal, IClock clock) : IRequestHandler<GetOversight, Oversight>
    {
        public async Task<Oversight> Handle(GetOversight request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            var roster = await Roster.LoadAsync(session, request.Vault, cancellationToken);
            var calendar = roster.Waiting.Count == 0 ? null : await session.LoadAsync<Calendar>(request.Vault, cancellationToken);
            var waiting = roster.Waiting.Select(asked => new ApprovalView(
                asked.Request, asked.Kind, asked.By, asked.At, asked.Changes,
                SafeguardRules.IsOutdated(roster, asked, calendar?.Network.Network)));

            // Those who were removed are listed too, or a second identity could be used and taken away unseen.
            var since = clock.GetCurrentInstant() - Roster.GrantsAreShownFor;
            var grants = roster.Grants.Where(grant => grant.At >= since).Reverse();
            return new(roster.Safeguards, [.. waiting], [.. grants]);
        }
    }
}

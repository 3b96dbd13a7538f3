using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Intake;

internal sealed record GetDemand(DayPath Day, string Site) : IRequest<Demand>
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks) : IRequestHandler<GetDemand, Demand>
    {
        public async Task<Demand> Handle(GetDemand request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            var calendar = await session.LoadAsync<Calendar>(request.Day.Vault, cancellationToken);
            var sheet = calendar is null ? null : await DaySheet.LoadAsync(calendar, request.Day, networks, session, cancellationToken);
            return sheet?.DemandOf(request.Site)
                ?? throw new RefusedException(Refusal.NotFound("no-demand", $"{request.Site} has no demand on this day."));
        }
    }
}

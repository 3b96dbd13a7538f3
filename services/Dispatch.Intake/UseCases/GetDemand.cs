using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Intake;

internal sealed record GetDemand(DayPath Day, string Site) : IRequest<Demand>
{
    internal sealed class Handler(Journal<Calendar> journal) : IRequestHandler<GetDemand, Demand>
    {
        public async Task<Demand> Handle(GetDemand request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            return (await session.LoadAsync<DemandSlip>(DemandSlip.IdOf(request.Day, request.Site), cancellationToken))?.Demand
                ?? throw new RefusedException(Refusal.NotFound("no-demand", $"{request.Site} has no demand on this day."));
        }
    }
}

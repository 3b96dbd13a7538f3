using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Intake;

internal sealed record ListDemands(DayPath Day) : IRequest<IReadOnlyList<Demand>>
{
    internal sealed class Handler(Journal<Calendar> journal) : IRequestHandler<ListDemands, IReadOnlyList<Demand>>
    {
        public async Task<IReadOnlyList<Demand>> Handle(ListDemands request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            if (await session.LoadAsync<Calendar>(request.Day.Vault, cancellationToken) is null)
            {
                throw new RefusedException(IntakeRules.NoNetwork(request.Day.Vault));
            }

            return [.. (await DemandSlip.OfDayAsync(session, request.Day, cancellationToken)).Select(slip => slip.Demand).OfType<Demand>()];
        }
    }
}

using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Intake;

internal sealed record ListDemands(DayPath Day) : IRequest<IReadOnlyList<Demand>>
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks)
        : IRequestHandler<ListDemands, IReadOnlyList<Demand>>
    {
        public async Task<IReadOnlyList<Demand>> Handle(ListDemands request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            if (await session.LoadAsync<Calendar>(request.Day.Vault, cancellationToken) is not { } calendar)
            {
                throw new RefusedException(IntakeRules.NoNetwork(request.Day.Vault));
            }

            var sheet = await DaySheet.LoadAsync(calendar, request.Day, networks, session, cancellationToken);
            return [.. sheet.Slips.Select(slip => slip.Demand).OfType<Demand>()];
        }
    }
}

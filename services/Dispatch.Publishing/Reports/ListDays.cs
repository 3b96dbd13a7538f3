using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing;

internal sealed record ListDays(string Vault, int Limit) : IRequest<IReadOnlyList<DaySummary>>
{
    public const int UsualLimit = 30;
    private const int LargestLimit = 400;

    internal sealed class Handler(Journal<VaultBook> journal) : IRequestHandler<ListDays, IReadOnlyList<DaySummary>>
    {
        public async Task<IReadOnlyList<DaySummary>> Handle(ListDays request, CancellationToken cancellationToken)
        {
            if (request.Limit is < 1 or > LargestLimit)
            {
                throw new BadInputException("limit", $"{request.Limit} is not between 1 and {LargestLimit}");
            }

            // A vault's id may itself hold a slash, so a key is ours only if nothing but a date follows the id.
            await using var session = journal.Read();
            var days = await session.QueryAsync<DayRecord>(
                "where starts_with(id, ?) and length(id) = length(?) + 10 order by id desc limit ?", cancellationToken,
                $"{request.Vault}/", $"{request.Vault}/", request.Limit);
            return [.. days.Select(day => DaySummaries.Of(day.State))];
        }
    }
}

internal static class DaySummaries
{
    public static DaySummary Of(DayState day)
    {
        var plan = day.Drawn?.Plan;
        return new(
            day.Date, day.Road?.Pending is null ? day.Status : DayStatus.AwaitingApproval, day.Closed.Demands.Count, plan?.Metres,
            plan?.ShortestMetres, plan?.LossIfKnown, plan?.WorstCaseLoss, plan?.LossFloor);
    }
}

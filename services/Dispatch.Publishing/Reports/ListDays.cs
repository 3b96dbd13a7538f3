using Dispatch.Api.Reports;
using Dispatch.Domain.Input;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Planning;
using Dispatch.Publishing.Planning.State;
using MediatR;

namespace Dispatch.Publishing.Reports;

[OpenTo(Role.Dispatcher, Role.Approver)]
internal sealed record ListDays(string Vault, int Limit) : IRequest<IReadOnlyList<DaySummary>>, IValidated
{
    public const int UsualLimit = 30;
    private const int LargestLimit = 400;

    public IEnumerable<InputFault> Faults() => Valid.Between("limit", Limit, 1, LargestLimit);

    internal sealed class Handler(Journal<VaultBook> journal) : IRequestHandler<ListDays, IReadOnlyList<DaySummary>>
    {
        public async Task<IReadOnlyList<DaySummary>> Handle(ListDays request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            const string Closed = $"where {DayPath.KeyIsOfVault} and data->'state'->>'status' <> 'open' order by id desc limit ?";
            var days = await session.QueryAsync<DayRecord>(Closed, cancellationToken, request.Vault, request.Vault, request.Limit);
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
            day.Date, PlanViews.StatusOf(day), day.Closed.Demands.Count, plan?.Metres,
            plan?.ShortestMetres, plan?.LossIfKnown, plan?.WorstCaseLoss, plan?.LossFloor,
            plan?.AmbushLoss, plan?.AmbushLossIfKnown, plan?.AmbushFloor());
    }
}

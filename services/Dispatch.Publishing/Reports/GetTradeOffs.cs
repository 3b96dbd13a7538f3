using Dispatch.Api.Reports;
using Dispatch.Contracts;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using Microsoft.Extensions.Hosting;

namespace Dispatch.Publishing.Reports;

/// <summary>What the day's settings cost and buy. A worker searches, and is not told which plan was drawn.</summary>
[OpenTo(Role.Dispatcher, Role.Approver)]
internal sealed record GetTradeOffs(DayPath Day) : IRequest<TradeOffs>, IDayRequest
{
    internal sealed class Handler(DrawnDays days, TradeOffCache cache, WorkerRequests workers, IHostApplicationLifetime lifetime)
        : IRequestHandler<GetTradeOffs, TradeOffs>
    {
        public async Task<TradeOffs> Handle(GetTradeOffs request, CancellationToken cancellationToken)
        {
            var day = await days.OfAsync(request.Day, cancellationToken);
            return await cache.OnceAsync(DrawnDay.KeyOf(day.State), () => StudyAsync(day), cancellationToken);
        }

        // It goes on if its reader leaves, because the next one will want it.
        private async Task<TradeOffs> StudyAsync(DrawnDay day)
        {
            var brief = new TradeOffBrief(day.Brief, day.Plan.Attack ?? [], NeedsFront: day.Plan.Front is null);
            var found = await workers.StudyAsync(brief, lifetime.ApplicationStopping);
            var front = day.Plan.Front ?? found.Front ?? [];
            var attack = AttackEntry.ByLink(day.Rules.Network, found.Attack);
            double risk = LinkLoss.Risk(day.Rules.Saw, attack, PlanWalk.Of(day.Rules, day.Plan.Routes).Legs);
            return new(
                [.. found.Detours.Select(LossOf)],
                [.. front.Select(point => new MetresAndRisk(point.Metres, point.Risk))],
                new(day.Plan.Metres, risk));
        }

        private static DetourLoss LossOf(DetourPoint point) =>
            new(point.DetourPercent, point.WorstCaseLoss, point.LossFloor, point.AmbushLoss, point.AmbushFloor);
    }
}

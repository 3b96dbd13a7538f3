using Dispatch.Api;
using Dispatch.Domain;

namespace Dispatch.Contracts;

/// <summary>Plans a day again in other ways, to show what its settings cost and buy. Nothing that it finds is published.</summary>
internal interface ITradeOffStudy
{
    TradeOffs Study(PlanningDay day, DayPlan drawn, CancellationToken cancellation);
}

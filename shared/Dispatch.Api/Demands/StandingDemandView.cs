using Dispatch.Domain;

namespace Dispatch.Api.Demands;

internal sealed record StandingDemandView(string Site, decimal Deliver, decimal Collect, int Priority, IReadOnlyList<DayOfWeek> Weekdays)
    : OrderDetails
{
    public static StandingDemandView Of(Demand demand, IReadOnlyList<DayOfWeek> weekdays) =>
        new(demand.Site, demand.Deliver, demand.Collect, demand.Priority, weekdays)
        {
            Lines = demand.Lines,
            Reference = demand.Reference,
            Note = demand.Note,
            From = demand.From,
            Until = demand.Until,
            ReadyAt = demand.ReadyAt,
        };
}

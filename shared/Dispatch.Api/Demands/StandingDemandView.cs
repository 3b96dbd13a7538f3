using Dispatch.Domain;

namespace Dispatch.Api.Demands;

internal sealed record StandingDemandView(string Site, decimal Deliver, decimal Collect, int Priority, IReadOnlyList<DayOfWeek> Weekdays)
    : OrderDetails
{
    /// <summary>The version of a site that has no standing demand.</summary>
    public const string NoVersion = "none";

    /// <summary>For <c>If-Match</c>.</summary>
    public string Version { get; init; } = "";

    public Demand ToDemand() => new(Site, Deliver, Collect, Priority)
    {
        Lines = Lines,
        Reference = Reference,
        Note = Note,
        From = From,
        Until = Until,
        ReadyAt = ReadyAt,
    };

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

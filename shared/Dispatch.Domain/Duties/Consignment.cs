using Dispatch.Domain.Time;

namespace Dispatch.Domain.Duties;

/// <param name="Number">1 for the demand that the day closed with, and from 2 for the site's emergencies.</param>
internal readonly record struct ConsignmentId(string Site, int Number);

/// <summary>
/// The cash that one demand of a day puts on a van or takes off it. A site may have several. Two are the same only if their ids and all
/// their values are, so that no change can alter an amount unseen: a field that is added here must be equal by content too.
/// </summary>
internal sealed record Consignment(ConsignmentId Id, decimal Deliver, decimal Collect, int Priority)
{
    /// <inheritdoc cref="Demand.From"/>
    public ClockTime? From { get; init; }

    /// <inheritdoc cref="Demand.Until"/>
    public ClockTime? Until { get; init; }

    /// <inheritdoc cref="Demand.ReadyAt"/>
    public ClockTime? ReadyAt { get; init; }

    public string Site => Id.Site;

    public bool IsEmergency => Id.Number > 1;

    public static Consignment Of(Demand demand, int number = 1) =>
        new(new(demand.Site, number), demand.Deliver, demand.Collect, demand.Priority)
        {
            From = demand.From,
            Until = demand.Until,
            ReadyAt = demand.ReadyAt,
        };

    public Demand ToDemand() => new(Site, Deliver, Collect, Priority) { From = From, Until = Until, ReadyAt = ReadyAt };
}

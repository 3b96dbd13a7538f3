namespace Dispatch.Api.Demands;

internal sealed record DemandBody(decimal Deliver = 0, decimal Collect = 0, int Priority = 0);

/// <param name="Weekdays">Every day if there are none.</param>
internal sealed record StandingDemandBody(
    decimal Deliver = 0, decimal Collect = 0, int Priority = 0, IReadOnlyList<DayOfWeek>? Weekdays = null);

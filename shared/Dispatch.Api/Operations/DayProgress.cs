using Dispatch.Api.Plans;
using Dispatch.Domain;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Api.Operations;

/// <param name="Breaches">Rules that were broken on the road.</param>
/// <param name="LeftOver">What is offered to the next day.</param>
internal sealed record DayProgress(
    LocalDate Date, DayStatus Status, IReadOnlyList<DayAlert> Alerts, IReadOnlyList<TripProgress> Trips, IReadOnlyList<Waiver> Breaches,
    IReadOnlyList<Demand> LeftOver, int? Version = null, int? PendingVersion = null)
{
    /// <summary>In the order in which they were raised.</summary>
    public IReadOnlyList<EmergencyView> Emergencies { get; init; } = [];

    /// <summary>The vans that are out of service now.</summary>
    public IReadOnlyList<string> VansOut { get; init; } = [];
}

/// <param name="Open">What it says is still so.</param>
internal sealed record DayAlert(
    string Kind, string Detail, bool Open, string? Vehicle = null, int? Trip = null, string? Code = null, ReasonArgs? Args = null)
{
    public Alert ToAlert() => new(Kind, Detail, Code, Args);
}

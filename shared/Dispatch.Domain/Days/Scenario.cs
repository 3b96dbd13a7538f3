using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using NodaTime;

namespace Dispatch.Domain.Days;

internal sealed record DayDemands(LocalDate Date, IReadOnlyList<Demand> Demands)
{
    /// <summary>Those that are out on this date, or work other hours; null if none is.</summary>
    public IReadOnlyList<VehicleDay>? Vehicles { get; init; }
}

internal sealed record PastDay(LocalDate Date, IReadOnlyList<Route> Routes);

/// <summary>A network, the days already driven, and the days to plan, each list in order of date.</summary>
internal sealed record Scenario(Network Network, IReadOnlyList<PastDay> History, IReadOnlyList<DayDemands> Days)
{
    public Network NetworkOn(DayDemands day) => Network.On(day.Vehicles);

    public PlanningDay DayOf(DayDemands day, History history) => new(NetworkOn(day), day.Date, day.Demands, history);

    public History OpeningHistory() =>
        History.Aggregate(Dispatch.Domain.Days.History.None, (history, day) => history.After(Network.Vault.Id, day.Routes));
}

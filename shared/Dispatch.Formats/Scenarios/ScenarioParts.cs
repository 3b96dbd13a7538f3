using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using NodaTime;

namespace Dispatch.Formats.Scenarios;

/// <summary>Parts of a scenario that come from elsewhere, such as sheets. Each takes the place of the file's own.</summary>
internal sealed record ScenarioParts
{
    public DateTimeZone? TimeZone { get; init; }

    public Vault? Vault { get; init; }

    public Money? Money { get; init; }

    public IReadOnlyList<Site>? Sites { get; init; }

    public IReadOnlyList<Vehicle>? Vehicles { get; init; }

    public IReadOnlyList<DayDemands>? Days { get; init; }

    /// <summary>Is told the file's own days, even if others take their place.</summary>
    public Action<IReadOnlyList<DayDemands>>? OwnDays { get; init; }

    /// <summary>Is told what the file says, and its reading does not hold.</summary>
    public Action<IReadOnlyList<InputFault>>? Warn { get; init; }
}

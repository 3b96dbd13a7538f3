using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Platform;
using NodaTime;

namespace Dispatch.Intake;

/// <summary>The events of a vault's Intake stream, under the names that they keep for good.</summary>
internal static class IntakeEvents
{
    public static JournalSchema Schema { get; } = new JournalSchema(ServiceNames.Intake)
        .Event<NetworkSet>("network-set")
        .Event<DemandPosted>("demand-posted")
        .Event<DemandCorrected>("demand-corrected")
        .Event<DemandWithdrawn>("demand-withdrawn")
        .Event<DayClosed>("day-closed", (vault, day) =>
            new DemandsClosed(vault, day.Date, day.Closing, day.Network, day.Demands, day.Editors))
        .Event<DayOpenedAgain>("day-opened-again")
        .Event<DayDropped>("day-dropped")
        .WithUnpostedEvents();
}

/// <param name="Network">The hash of the whole network in the blob store.</param>
internal sealed record NetworkSet(string Network, string TimeZone, Vault Vault, int Sites, int Vehicles);

internal sealed record DemandPosted(LocalDate Date, Demand Demand, string By);

internal sealed record DemandCorrected(LocalDate Date, Demand Demand, string By);

internal sealed record DemandWithdrawn(LocalDate Date, string Site, string By);

internal sealed record DayClosed(LocalDate Date, int Closing, string Network, IReadOnlyList<Demand> Demands, IReadOnlyList<string> Editors);

/// <summary>The plan of this closing was rejected.</summary>
internal sealed record DayOpenedAgain(LocalDate Date, int Closing, int Demands);

/// <summary>Publishing cancelled the day, so it never opens again.</summary>
internal sealed record DayDropped(LocalDate Date);

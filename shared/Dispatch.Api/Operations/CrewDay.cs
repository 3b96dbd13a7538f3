using Dispatch.Api.Custody;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Api.Operations;

/// <summary>One van's day as its crew may see it, with all that they have reported. Any phone can carry on from here.</summary>
/// <param name="Trips">The released ones in order, and those that were called off after the crew had them.</param>
/// <param name="UnreleasedTrips">How many more there are.</param>
internal sealed record CrewDay(LocalDate Date, string Vehicle, IReadOnlyList<CrewTrip> Trips, int UnreleasedTrips);

/// <param name="TripVersion">The day's version in which the trip last changed.</param>
/// <param name="Dropped">Stops of its earlier versions, which may still be reported.</param>
/// <param name="Changes">Since the crew last acknowledged it, or since its release; null if there are none to acknowledge.</param>
internal sealed record CrewTrip(
    int Trip, int TripVersion, ClockTime Depart, decimal Load, IReadOnlyList<CrewStop> Stops, IReadOnlyList<CrewStop> Dropped,
    ClockTime Return, bool Acknowledged, bool CalledOff, bool OutOfService, StandingReport? Departed, StandingReport? Returned,
    TripChanges? Changes)
{
    /// <summary>The bags that the vault has packed for it or put on it, in the order of their seals.</summary>
    public IReadOnlyList<BagView> Bags { get; init; } = [];

    /// <summary>The load by the vault's records of packing and loading, if that is not the plan's.</summary>
    public decimal? VaultLoad { get; init; }

    /// <summary>The van is reloaded after this trip, and goes out again. When is not told until that trip's release.</summary>
    public bool? Reloads { get; init; }

    /// <summary>The break that the crew takes at the vault after this trip.</summary>
    public int? BreakMinutes { get; init; }
}

/// <param name="BreakMinutes">The break that the crew takes here, once its service has ended.</param>
internal sealed record CrewStop(
    string Site, ClockTime Start, double Lat, double Lon, decimal Deliver, decimal Collect, string? Name, StandingReport? Report,
    int? BreakMinutes = null)
{
    public string? Address { get; init; }

    public string? Phone { get; init; }

    public string? Instructions { get; init; }

    /// <summary>True once the branch has given its receipt, in any way.</summary>
    public bool? Confirmed { get; init; }

    /// <summary>True if it has none, and a code was given that was not the branch's.</summary>
    public bool? WrongCode { get; init; }
}

/// <summary>The report that stands for a departure, stop or return. A correction of it needs a higher revision.</summary>
internal sealed record StandingReport(
    int Revision, ClockTime? Time, decimal? Loaded, decimal? Delivered, decimal? Collected, decimal? Returned,
    IReadOnlyList<string>? Seals, string? ReceivedBy, string? Failed)
{
    public IReadOnlyList<string>? CollectedSeals { get; init; }

    /// <summary>Every report of it, the earliest first; null if there is only one, from a phone.</summary>
    public IReadOnlyList<Statement>? History { get; init; }
}

/// <summary>How a trip differs from its earlier self. The lists name sites.</summary>
/// <param name="Rerouted">Those that it reaches from the same place as before, by other streets.</param>
/// <param name="EarlierDepart">Null if it is the same, as with <paramref name="EarlierLoad"/>.</param>
internal sealed record TripChanges(
    IReadOnlyList<string> Added, IReadOnlyList<string> Removed, IReadOnlyList<string> Retimed, IReadOnlyList<string> OtherAmounts,
    IReadOnlyList<string> Rerouted, bool Reordered, bool OtherWayHome, ClockTime? EarlierDepart, decimal? EarlierLoad)
{
    /// <summary>Those at which a break was added, dropped or changed; null if there are none.</summary>
    public IReadOnlyList<string>? OtherBreaks { get; init; }
}

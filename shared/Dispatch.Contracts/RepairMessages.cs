using Dispatch.Domain.Changes;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using NodaTime;

namespace Dispatch.Contracts;

/// <summary>All that is needed to plan the rest of a published day again.</summary>
/// <param name="Network">The hash of the network.</param>
/// <param name="Version">The published version that is to be changed.</param>
/// <param name="GivenUp">Consignments that are unserved already. They are tried again only if a cancellation makes room.</param>
/// <param name="MayWaive">If not, a consignment that needs a new waiver stays unserved.</param>
internal sealed record RepairBrief(
    string Network, LocalDate Date, int Version, History History, Situation Situation, IReadOnlyList<Consignment> GivenUp, bool MayWaive)
{
    /// <summary>Those that the day's legs name by number.</summary>
    public IReadOnlyList<StreetPath> Paths { get; init; } = [];

    /// <summary>Those that were out when the day closed, or work other hours.</summary>
    public IReadOnlyList<VehicleDay>? Vehicles { get; init; }

    /// <summary>The vans that have joined the day since it closed.</summary>
    public IReadOnlyList<Vehicle> AddedVehicles { get; init; } = [];

    /// <summary>Unserved demands whose place an emergency has taken. They are never tried again.</summary>
    public IReadOnlyList<Consignment> MadeUpFor { get; init; } = [];

    public required WaiversInForce Waivers { get; init; }

    /// <summary>For the repair's draws. It comes from the day's secret, and does not give that away.</summary>
    public required string Seed { get; init; }
}

/// <param name="Changed">The trips that are new, different or called off.</param>
internal sealed record Repair(IReadOnlyList<Trip> Changed, IReadOnlyList<Consignment> Unserved)
{
    /// <summary>The new paths that those trips name, numbered on from the brief's.</summary>
    public IReadOnlyList<StreetPath> Paths { get; init; } = [];
}

/// <summary>Publishing to one Optimization worker, while a dispatcher waits.</summary>
/// <param name="Repair">Holds the blobs of this request.</param>
/// <param name="Brief">The hash of the <see cref="RepairBrief"/>.</param>
public sealed record RepairRequested(Guid Repair, string Brief);

/// <summary>The worker's answer.</summary>
/// <param name="Trips">The hash of the <see cref="Repair"/>.</param>
public sealed record RepairProposed(string Trips);

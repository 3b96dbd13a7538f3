using System.Text.Json.Serialization;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using NodaTime;

// A message's namespace and name are its address on the broker, so neither may change.
namespace Dispatch.Contracts;

/// <summary>Intake to Publishing: these are the day's demands.</summary>
/// <param name="Closing">Counts the vault's closings from 1, so that Publishing can tell when an earlier one is still on its way.</param>
/// <param name="Network">The hash of the network as it was at the close.</param>
/// <param name="Editors">Everyone who closed or edited the day, none of whom may approve it.</param>
public sealed record DemandsClosed(
    string Vault, LocalDate Date, int Closing, string Network, IReadOnlyList<Demand> Demands, IReadOnlyList<string> Editors) : IHandedOver
{
    /// <summary>The last day that was closed before. This close shuts the days between.</summary>
    public LocalDate? Follows { get; init; }

    /// <summary>It holds proposed orders, whose day is as secret as a route.</summary>
    public bool HasProposals { get; init; }

    /// <summary>True if the vault required an approver for cash limits at the close; otherwise null.</summary>
    public bool? LimitsNeedApproval { get; init; }

    /// <summary>Those that are out on this date, or work other hours.</summary>
    [JsonInclude]
    internal IReadOnlyList<VehicleDay>? Vehicles { get; init; }
}

/// <summary>Publishing to Intake: the plan that came of this closing was rejected, and the day takes changes again.</summary>
public sealed record DayReopened(string Vault, LocalDate Date, int Closing) : IHandedOver;

/// <summary>Publishing to Intake: no van goes out on this day.</summary>
public sealed record DayCancelled(string Vault, LocalDate Date) : IHandedOver
{
    /// <summary>How often the day had been reopened by then. It orders this message among those reopenings.</summary>
    public int Reopenings { get; init; }
}

/// <summary>Publishing to Intake: the day's close is taken back, with the days that it shut.</summary>
/// <param name="Closing">The latest closing that Publishing had received.</param>
/// <param name="Reopenings">How often the day has been reopened, with this time.</param>
public sealed record ReopeningGranted(string Vault, LocalDate Date, int Closing, int Reopenings) : IHandedOver;

/// <summary>Publishing to whoever listens. It carries no route: those are fetched, with a token.</summary>
public sealed record PlanPublished(string Vault, LocalDate Date, int Version);

/// <summary>
/// Publishing to Intake: all that this day has left undone so far, at raised priorities. A higher revision replaces a lower.
/// </summary>
public sealed record DemandsLeftOver(string Vault, LocalDate Date, int Revision, IReadOnlyList<Demand> Demands) : IHandedOver;

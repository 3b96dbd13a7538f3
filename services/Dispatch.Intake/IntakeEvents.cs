using Dispatch.Api.Demands;
using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Demands;
using Dispatch.Intake.Fleet;
using Dispatch.Intake.Machines;
using Dispatch.Intake.Maps;
using Dispatch.Intake.People;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using NodaTime;

namespace Dispatch.Intake;

/// <summary>The events of a vault's Intake stream, under the names that they keep for good.</summary>
internal static class IntakeEvents
{
    public static JournalSchema Schema { get; } = new JournalSchema(ServiceNames.Intake)
        .Event<NetworkSet>("network-set")
        .Event<MeasuringRequested>("measuring-requested")
        .Event<NetworkMeasured>("network-measured")
        .Event<MeasuringAbandoned>("measuring-abandoned")
        .WithPeople()
        .Event<DemandPosted>("demand-posted")
        .Event<DemandCorrected>("demand-corrected")
        .Event<DemandRevalued>("demand-revalued")
        .Event<DemandWithdrawn>("demand-withdrawn")
        .Event<DemandDeclined>("demand-declined")
        .Event<DemandPostponed>("demand-postponed")
        .Event<DemandRestored>("demand-restored")
        .Event<StandingDemandSet>("standing-demand-set")
        .Event<StandingDemandEnded>("standing-demand-ended")
        .Event<OrdersProposed>("orders-proposed")
        .Event<ProposalAccepted>("proposal-accepted")
        .Event<LeftoversReceived>("leftovers-received")
        .Event<LeftoverSettled>("leftover-settled")
        .Event<DayFleetSet>("day-fleet-set")
        .Event<DayClosed>("day-closed", (vault, day) =>
            new DemandsClosed(vault, day.Date, day.Closing, day.Network, day.Demands, day.Editors)
            {
                Follows = day.Follows,
                HasProposals = day.Editors.Contains(DemandSlip.ByProposal),
                Vehicles = day.Vehicles,
                LimitsNeedApproval = day.LimitsNeedApproval,
            })
        .Event<DayOpenedAgain>("day-opened-again")
        .Event<CloseTakenBack>("close-taken-back")
        .Event<DayDropped>("day-dropped");
}

/// <param name="Network">The hash of the whole network in the blob store.</param>
internal sealed record NetworkSet(string Network, string TimeZone, Vault Vault, int Sites, int Vehicles, string? Currency = null);

internal sealed record DemandPosted(LocalDate Date, Demand Demand, string By);

internal sealed record DemandCorrected(LocalDate Date, Demand Demand, string By);

/// <summary>The rates have changed since it was posted. This is its value at those of the close.</summary>
internal sealed record DemandRevalued(LocalDate Date, Demand Demand);

internal sealed record DemandWithdrawn(LocalDate Date, string Site, string By);

/// <summary>The site does not want its standing demand on this day, nor the leftovers that the day held for it.</summary>
internal sealed record DemandDeclined(LocalDate Date, string Site, string By);

/// <summary>An order for a day on which the vault is shut has left that day, and waits as a leftover.</summary>
internal sealed record DemandPostponed(LocalDate Date, Demand Demand);

/// <summary>
/// What a close added to this site's demand is undone, and the leftovers that it took wait again. Withheld like those leftovers.
/// </summary>
internal sealed record DemandRestored(LocalDate Date, string Site, Instant WithheldUntil) : IWithheld;

/// <param name="From">The first day whose cut-off was still to come.</param>
internal sealed record StandingDemand(Demand Demand, IReadOnlyList<DayOfWeek> Weekdays, LocalDate From, string By);

/// <param name="Replaced">The weekdays of the site's standing demand before this one.</param>
internal sealed record StandingDemandSet(StandingDemand Standing, IReadOnlyList<DayOfWeek> Replaced);

internal sealed record StandingDemandEnded(string Site, IReadOnlyList<DayOfWeek> Weekdays, string By);

/// <summary>Withheld, because it tells of crews' reports.</summary>
internal sealed record LeftoversReceived(LocalDate Date, int Revision, IReadOnlyList<Demand> Demands, Instant WithheldUntil) : IWithheld;

/// <summary>These amounts, which an earlier day left at a site, have come to their end on this one.</summary>
/// <param name="Postponed">They were an order for a holiday, and not a plan's leftover.</param>
internal sealed record LeftoverSettled(
    LocalDate Date, LocalDate From, bool Postponed, string Site, decimal Deliver, decimal Collect, LeftoverEnd End, Instant WithheldUntil)
    : IWithheld;

/// <param name="Follows">The last day that was closed before. This close shuts the days between.</param>
/// <param name="Vehicles">Those that are out on this date, or work other hours.</param>
/// <param name="LimitsNeedApproval">True if the vault required an approver for cash limits; otherwise null.</param>
internal sealed record DayClosed(
    LocalDate Date, int Closing, string Network, IReadOnlyList<Demand> Demands, IReadOnlyList<string> Editors, LocalDate? Follows = null,
    IReadOnlyList<VehicleDay>? Vehicles = null, bool? LimitsNeedApproval = null);

/// <summary>The plan of this closing was rejected.</summary>
internal sealed record DayOpenedAgain(LocalDate Date, int Closing, int Demands);

/// <param name="Reopenings">How often the day has been reopened, with this time.</param>
/// <param name="LastClosed">The last day that is still closed. Those after it take demands again.</param>
/// <param name="AwaitsDispatcher">No cut-off will close it: its own has passed, or a later day is closed.</param>
internal sealed record CloseTakenBack(LocalDate Date, int Reopenings, int Demands, LocalDate? LastClosed, bool AwaitsDispatcher);

/// <summary>Publishing cancelled the day.</summary>
/// <param name="Reopenings">How often the day had been reopened by then.</param>
internal sealed record DayDropped(LocalDate Date, int Reopenings = 0);

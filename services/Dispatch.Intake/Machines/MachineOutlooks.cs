using Dispatch.Machines.Forecasts;
using Dispatch.Machines.Orders;
using NodaTime;

namespace Dispatch.Intake.Machines;

/// <param name="Days">From the day that is ordered for. Empty, like the balance, if the machine cannot be ordered for.</param>
internal sealed record SiteOutlook(string Site, LocalDate? LastHeard, bool HasReading, Balance? Balance, IReadOnlyList<DayForecast> Days);

/// <summary>What the latest proposals were worked out from, kept so that a page need not forecast again.</summary>
/// <param name="Id">The vault's id.</param>
internal sealed record MachineOutlooks(string Id, LocalDate Date, Instant At, IReadOnlyList<SiteOutlook> Machines);

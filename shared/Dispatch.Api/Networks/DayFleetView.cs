using Dispatch.Domain.Networks;
using NodaTime;

namespace Dispatch.Api.Networks;

/// <summary>The vans that differ from their usual selves on one date.</summary>
/// <param name="Version">For <c>If-Match</c>.</param>
/// <param name="Closed">The day is closed or over, so it takes no more changes.</param>
/// <param name="OtherDates">The days still to be closed on which some van differs too.</param>
internal sealed record DayFleetView(
    LocalDate Date, string Version, bool Closed, IReadOnlyList<VehicleDay> Vehicles, IReadOnlyList<LocalDate> OtherDates);

internal sealed record DayFleetBody(IReadOnlyList<VehicleDay> Vehicles);

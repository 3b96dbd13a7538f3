using Dispatch.Api.Networks;
using Dispatch.Domain;
using Dispatch.Formats.Scenarios;
using NodaTime;

namespace Dispatch.Api.Demands;

/// <param name="Days">The latest first.</param>
internal sealed record SiteView(VaultClock Clock, PlaceForm Site, IReadOnlyList<SiteDay> Days);

internal sealed record SiteDay(LocalDate Date, Demand Demand);

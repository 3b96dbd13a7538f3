using Dispatch.Domain;
using Dispatch.Formats;
using NodaTime;

namespace Dispatch.Api;

/// <param name="Days">The latest first.</param>
internal sealed record SiteView(VaultClock Clock, PlaceForm Site, IReadOnlyList<SiteDay> Days);

internal sealed record SiteDay(LocalDate Date, Demand Demand);

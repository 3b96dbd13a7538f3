using Dispatch.Domain.Time;

namespace Dispatch.Api.Reports;

/// <summary>
/// Kerbs and streets by expected take through the day. Each has one percent for each of the <paramref name="Times"/>: the take in the
/// richest watch that begins in the quarter of an hour from then, as a percent of that robber's loss. Faint ones are left out.
/// </summary>
internal sealed record RiskMap(
    int WatchMinutes, int GuardedMetres, IReadOnlyList<ClockTime> Times, IReadOnlyList<KerbTakes> Kerbs, IReadOnlyList<StreetTakes> Streets,
    double? KerbLoss = null, double? StreetLoss = null);

internal sealed record KerbTakes(string Site, double Lat, double Lon, IReadOnlyList<int> Percents);

/// <summary>Neighbouring pieces that see about the same cash, with the takes of the richest.</summary>
/// <param name="Line">An encoded polyline with six decimals.</param>
internal sealed record StreetTakes(string Line, IReadOnlyList<int> Percents, string? Street = null);

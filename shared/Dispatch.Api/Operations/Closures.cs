using NodaTime;

namespace Dispatch.Api.Operations;

/// <param name="Lat">With <paramref name="Lon"/>, a point on the street. It is closed both ways, from one junction to the next.</param>
/// <param name="Until">The last day on which it is closed; null for <paramref name="From"/> alone.</param>
internal sealed record ClosureBody(double Lat, double Lon, LocalDate From, string Reason, LocalDate? Until = null);

/// <param name="Name">Null if the map gives it none.</param>
/// <param name="Line">Pairs of latitude and longitude.</param>
internal sealed record SectionView(string? Name, double[][] Line);

/// <param name="Street">Null if no map is known yet, or the map no longer has a street there.</param>
internal sealed record ClosureView(
    string Id, double Lat, double Lon, LocalDate From, LocalDate Until, string Reason, string By, SectionView? Street);

/// <param name="HasMap">Whether the last day that was closed is planned on a map.</param>
internal sealed record ClosureList(bool HasMap, IReadOnlyList<ClosureView> Closures);

using NodaTime;

namespace Dispatch.Api.Networks;

/// <summary>A field that is left out keeps its value. A new vault needs a position, hours and a time zone.</summary>
internal sealed record VaultDetailsBody(
    string? Name = null,
    double? Lat = null,
    double? Lon = null,
    string? Open = null,
    string? Close = null,
    string? Hours = null,
    IReadOnlyList<LocalDate>? Holidays = null,
    string? CutOff = null,
    int? ReleaseMinutes = null,
    int? GuardedMetres = null,
    int? ReloadMinutes = null,
    string? TimeZone = null,
    string? Currency = null,
    IReadOnlyDictionary<string, decimal>? Rates = null);

using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Api.Operations;

/// <summary>What a crew needs for one trip, and nothing of any other.</summary>
/// <param name="Load">The cash to take on at the vault.</param>
/// <param name="Trips">The numbers of all the van's trips on this day.</param>
internal sealed record RouteSheet(
    LocalDate Date, string Vehicle, int Trip, int Version, ClockTime Depart, decimal Load, IReadOnlyList<SheetStop> Stops, ClockTime Return,
    bool Acknowledged, IReadOnlyList<int> Trips, IReadOnlyList<string> Crew, ClockTime? Departed, ClockTime? Returned);

internal sealed record SheetStop(
    string Site, ClockTime Start, double Lat, double Lon, decimal Deliver, decimal Collect, StopState State, string? Name = null,
    int? BreakMinutes = null);

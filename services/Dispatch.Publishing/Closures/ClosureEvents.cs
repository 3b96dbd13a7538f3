using Dispatch.Domain.Networks;
using Dispatch.Publishing.Operations;
using NodaTime;

namespace Dispatch.Publishing.Closures;

/// <summary>The section of street at a point is closed on these days. It replaces any closure with the same id.</summary>
internal sealed record StreetClosed(string Closure, double Lat, double Lon, LocalDate From, LocalDate Until, string Reason, string By);

internal sealed record ClosureLifted(string Closure, string By);

/// <summary>A published day takes over the closures that now hold for its date.</summary>
/// <param name="ClosedStreets">A point on each.</param>
internal sealed record ClosuresApplied(IReadOnlyList<Position> ClosedStreets, string Reason, string By) : OperationsEvent;

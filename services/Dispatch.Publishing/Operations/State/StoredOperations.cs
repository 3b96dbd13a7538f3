using Dispatch.Api.Operations;
using Dispatch.Domain.Stored;

namespace Dispatch.Publishing.Operations.State;

/// <summary>The API's <see cref="Incident"/> as events hold it.</summary>
internal sealed record StoredIncident(
    IncidentKind Kind, string Reason, string? Site = null, string? Vehicle = null, string? From = null, string? To = null)
    : IStoredForm<StoredIncident, Incident>
{
    public static StoredIncident Of(Incident value) => new(value.Kind, value.Reason, value.Site, value.Vehicle, value.From, value.To);

    public Incident Restore() => new(Kind, Reason, Site, Vehicle, From, To);
}

/// <summary>The API's <see cref="CashCount"/> as events hold it.</summary>
internal sealed record StoredCashCount(
    decimal Loaded, decimal Delivered, decimal Collected, decimal Expected, decimal? Returned, decimal? Difference, int UnreportedStops)
    : IStoredForm<StoredCashCount, CashCount>
{
    public static StoredCashCount Of(CashCount value) =>
        new(value.Loaded, value.Delivered, value.Collected, value.Expected, value.Returned, value.Difference, value.UnreportedStops);

    public CashCount Restore() => new(Loaded, Delivered, Collected, Expected, Returned, Difference, UnreportedStops);
}

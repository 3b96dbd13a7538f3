using Dispatch.Domain.Networks;
using Dispatch.Domain.Stored;
using Dispatch.Formats.Json;

namespace Dispatch.Formats.Scenarios;

internal static class VehicleReader
{
    public static Vehicle[] Fleet(JsonField list)
    {
        var ids = new HashSet<string>();
        return [.. list.Items(Limits.Vehicles).Select(vehicle => Read(vehicle, vehicle["id"].Id(ids)))];
    }

    public static Vehicle Read(JsonField vehicle, string id) => Form(vehicle, id, vehicle["cashLimit"].Amount(Limits.CashLimit)).Restore();

    /// <summary>All but the id and the cash limit, with null for what is left out.</summary>
    public static VehicleForm Form(JsonField vehicle, string id, decimal cashLimit)
    {
        int? maxMinutes = vehicle["maxMinutes"].Optional?.WholeNumber(1, Limits.Minutes);
        var (from, until) = WorkingDayReader.CrewHours(vehicle);
        return new(id, cashLimit, maxMinutes)
        {
            From = from,
            Until = until,
            MaxTrips = vehicle["maxTrips"].Optional?.WholeNumber(1, Limits.Trips),
            Break = vehicle["break"].Optional is { } rule ? Break(rule) : null,
            Has = WorkingDayReader.Features(vehicle["has"]),
            FixedCost = vehicle["fixedCost"].Optional?.Number(0, Limits.Cost),
            CostPerKm = vehicle["costPerKm"].Optional?.Number(0, Limits.Cost),
            CostPerHour = vehicle["costPerHour"].Optional?.Number(0, Limits.Cost),
        };
    }

    private static BreakRule Break(JsonField rule) =>
        new(rule["minutes"].WholeNumber(1, Limits.Minutes), rule["afterMinutes"].WholeNumber(1, Limits.Minutes));
}

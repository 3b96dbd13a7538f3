using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;

namespace Dispatch.Sheets.Imports;

/// <summary>What was imported, in the scenario's form, ready for <see cref="DomainJson"/>.</summary>
internal static class ImportForms
{
    public static IReadOnlyList<object> Of(IEnumerable<Site> sites) => [.. sites.Select(PlaceForm.Of)];

    public static IReadOnlyList<object> Of(IEnumerable<Vehicle> vehicles) => [.. vehicles];

    /// <summary>A scenario's <c>days</c> if the demands have dates, and otherwise one day's <c>demands</c>.</summary>
    public static IReadOnlyList<object> Of(IReadOnlyList<DatedDemand> demands) => demands.Any(demand => demand.Date is null)
        ? [.. demands.Select(demand => Of(demand.Demand))]
        : [.. DemandImport.Days(demands, "demands").Select(day => new { day.Date, Demands = day.Demands.Select(Of).ToList() })];

    /// <summary>The names that <c>--column</c> takes for "sites", "vehicles" or "demands".</summary>
    public static IEnumerable<string> FieldsOf(string subject) =>
        ((Layout[])[SiteImport.Layout, VehicleImport.Layout, DemandImport.Layout])
            .Single(layout => layout.Subject == subject).Fields.Select(field => field.Name);

    private static object Of(Demand demand) =>
        new { demand.Site, demand.Deliver, demand.Collect, Priority = demand.Priority == 0 ? (int?)null : demand.Priority };
}

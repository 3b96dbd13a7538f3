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
    /// <param name="areValued">They were read with the vault's rates. If not, an order with lines is given without its sums.</param>
    public static IReadOnlyList<object> Of(IReadOnlyList<DatedDemand> demands, bool areValued = false)
    {
        List<object> Forms(IEnumerable<Demand> ofDay) => [.. ofDay.Select(demand => Of(demand, areValued))];
        return demands.Any(demand => demand.Date is null)
            ? Forms(demands.Select(demand => demand.Demand))
            : [.. DemandImport.Days(demands, "demands").Select(day => new { day.Date, Demands = Forms(day.Demands) })];
    }

    /// <summary>The names that <c>--column</c> takes for "sites", "vehicles" or "demands".</summary>
    public static IEnumerable<string> FieldsOf(string subject) =>
        ((Layout[])[SiteImport.Layout, VehicleImport.Layout, DemandImport.Layout])
            .Single(layout => layout.Subject == subject).Fields.Select(field => field.Name);

    private static object Of(Demand demand, bool isValued) => new
    {
        demand.Site,
        Deliver = isValued || demand.Lines is null ? demand.Deliver : (decimal?)null,
        Collect = isValued || demand.Lines is null ? demand.Collect : (decimal?)null,
        Priority = demand.Priority == 0 ? (int?)null : demand.Priority,
        demand.Lines,
        demand.Reference,
        demand.Note,
        demand.From,
        demand.Until,
        demand.ReadyAt,
    };
}

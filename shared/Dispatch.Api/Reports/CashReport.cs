using NodaTime;

namespace Dispatch.Api.Reports;

/// <param name="Currency">The vault's, which values are in; null if it has named none.</param>
/// <param name="DeliveredValue">With <paramref name="CollectedValue"/>, of all currencies, each day at the rates of its close.</param>
internal sealed record CashReport(
    int Days, string? Currency, decimal DeliveredValue, decimal CollectedValue, IReadOnlyList<CashTotal> ByCurrency,
    IReadOnlyList<CashTotal> BySite, IReadOnlyList<CashRow> Rows);

/// <summary>One order's cash in one currency. The first four amounts are in that currency, and the values in the vault's.</summary>
/// <param name="Delivered">With <paramref name="Collected"/>, the site's figure if it gave one, and else the crew's.</param>
internal sealed record CashRow(
    LocalDate Date, string Site, string? Name, string? Reference, OrderStatus Status, string? Currency, decimal Rate,
    decimal OrderedDeliver, decimal OrderedCollect, decimal Delivered, decimal Collected, decimal DeliveredValue, decimal CollectedValue)
{
    /// <summary>Only a value is reported. This order had several currencies and went otherwise, so its split is a guess.</summary>
    public bool? SplitAssumed { get; init; }
}

/// <param name="Site">Null for the total of all sites.</param>
internal sealed record CashTotal(
    string? Site, string? Name, string? Currency, int Orders, decimal OrderedDeliver, decimal OrderedCollect, decimal Delivered,
    decimal Collected, decimal DeliveredValue, decimal CollectedValue)
{
    public static CashTotal Of(IReadOnlyList<CashRow> rows) => new(
        rows[^1].Site, rows[^1].Name, rows[^1].Currency, rows.Count, rows.Sum(row => row.OrderedDeliver),
        rows.Sum(row => row.OrderedCollect), rows.Sum(row => row.Delivered), rows.Sum(row => row.Collected),
        rows.Sum(row => row.DeliveredValue), rows.Sum(row => row.CollectedValue));
}

using Dispatch.Api.Reports;
using Dispatch.Domain;
using Dispatch.Sheets.Exports;

namespace Dispatch.Publishing.Reports.Driven;

/// <summary>A report as tables. A workbook has a sheet for each, and CSV has the first.</summary>
internal static class ReportTables
{
    public static ExportTable[] Of(object report) => report switch
    {
        ServiceReport service => [Orders(service), Totals(service.Totals)],
        CashReport cash => [Orders(cash), Totals("by site", cash.BySite, cash), Totals("by currency", cash.ByCurrency, cash)],
        FleetReport fleet => [Duties(fleet), Vehicles(fleet)],
        RiskReport risk => [Days(risk), Misses(risk)],
        _ => throw new ArgumentException($"{report.GetType().Name} is no report.", nameof(report)),
    };

    private static ExportTable Orders(ServiceReport report) => ExportTable.Of("orders", report.Rows,
    [
        ("date", row => row.Date),
        ("site", row => row.Site),
        ("name", row => row.Name),
        ("reference", row => row.Reference),
        ("emergency", row => row.Emergency),
        ("status", row => DomainJson.NameOf(row.Status)),
        ("vehicle", row => row.Vehicle),
        ("planned", row => row.Planned),
        ("started", row => row.Started),
        ("on time", row => row.OnTime),
        ("minutes late", row => row.MinutesLate),
        ("reason", row => row.Reason),
    ]);

    private static ExportTable Totals(ServiceTotals totals) => ExportTable.Of("totals", [totals],
    [
        ("orders", row => row.Orders),
        ("served", row => row.Served),
        ("on time", row => row.OnTime),
        ("late", row => row.Late),
        ("early", row => row.Early),
        ("failed", row => row.Failed),
        ("unserved", row => row.Unserved),
        ("cancelled", row => row.Cancelled),
        ("unreported", row => row.Unreported),
    ]);

    private static ExportTable Orders(CashReport report) => ExportTable.Of("orders", report.Rows,
    [
        ("date", row => row.Date),
        ("site", row => row.Site),
        ("name", row => row.Name),
        ("reference", row => row.Reference),
        ("status", row => DomainJson.NameOf(row.Status)),
        ("currency", row => row.Currency),
        ("ordered deliver", row => row.OrderedDeliver),
        ("ordered collect", row => row.OrderedCollect),
        ("delivered", row => row.Delivered),
        ("collected", row => row.Collected),
        ("rate", row => (double)row.Rate),
        ("delivered value", row => row.DeliveredValue),
        ("collected value", row => row.CollectedValue),
        ("value currency", _ => report.Currency),
        ("split assumed", row => row.SplitAssumed),
    ]);

    private static ExportTable Totals(string name, IReadOnlyList<CashTotal> totals, CashReport report) =>
        ExportTable.Of(name, totals,
        [
            ("site", row => row.Site),
            ("name", row => row.Name),
            ("currency", row => row.Currency),
            ("orders", row => row.Orders),
            ("ordered deliver", row => row.OrderedDeliver),
            ("ordered collect", row => row.OrderedCollect),
            ("delivered", row => row.Delivered),
            ("collected", row => row.Collected),
            ("delivered value", row => row.DeliveredValue),
            ("collected value", row => row.CollectedValue),
            ("value currency", _ => report.Currency),
        ]);

    private static ExportTable Duties(FleetReport report) => ExportTable.Of("duties", report.Rows,
    [
        ("date", row => row.Date),
        ("vehicle", row => row.Vehicle),
        ("trips", row => row.Trips),
        ("stops", row => row.Stops),
        ("kilometres", row => (double)row.Kilometres),
        ("hours", row => (double)row.Hours),
        ("cost", row => row.Cost),
        ("peak cash", row => row.PeakCash),
        ("cash limit", row => row.CashLimit),
        ("currency", _ => report.Currency),
        ("over limit", row => row.OverLimit),
        ("reported", row => row.Reported),
    ]);

    private static ExportTable Vehicles(FleetReport report) => ExportTable.Of("by vehicle", report.ByVehicle,
    [
        ("vehicle", row => row.Vehicle),
        ("duties", row => row.Duties),
        ("trips", row => row.Trips),
        ("stops", row => row.Stops),
        ("kilometres", row => (double)row.Kilometres),
        ("hours", row => (double)row.Hours),
        ("cost", row => row.Cost),
        ("peak cash", row => row.PeakCash),
        ("cash limit", row => row.CashLimit),
        ("currency", _ => report.Currency),
        ("duties over limit", row => row.DutiesOverLimit),
    ]);

    private static ExportTable Days(RiskReport report) => ExportTable.Of("days", report.Rows,
    [
        ("date", row => row.Date),
        ("changed", row => row.Changed),
        ("ambush loss", row => Rounded(row.AmbushLoss)),
        ("kerb loss", row => Rounded(row.KerbLoss)),
        ("street loss", row => Rounded(row.StreetLoss)),
        ("worst-case loss", row => Rounded(row.WorstCaseLoss)),
        ("loss if known", row => Rounded(row.LossIfKnown)),
        ("cash short", row => row.CashShort),
        ("currency", _ => report.Currency),
        ("discrepancies", row => row.Discrepancies),
        ("waivers", row => row.Waivers),
        ("broken rules", row => row.BrokenRules),
    ]);

    private static ExportTable Misses(RiskReport report) =>
        ExportTable.Of("rules", [.. report.Rows.SelectMany(day => day.Misses.Select(miss => (Day: day, Miss: miss)))],
        [
            ("date", row => row.Day.Date),
            ("rule", row => DomainJson.NameOf(row.Miss.Rule)),
            ("waived", row => row.Miss.Waived),
            ("vehicle", row => row.Miss.Vehicle),
            ("from", row => row.Miss.From),
            ("to", row => row.Miss.To),
            ("miss minutes", row => row.Miss.MissMinutes),
        ]);

    private static decimal? Rounded(double? loss) => loss is { } known ? decimal.Round((decimal)known, 2) : null;
}

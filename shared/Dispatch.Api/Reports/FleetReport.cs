using NodaTime;

namespace Dispatch.Api.Reports;

internal sealed record FleetReport(
    int Days, string? Currency, FleetTotal Totals, IReadOnlyList<FleetTotal> ByVehicle, IReadOnlyList<FleetRow> Rows);

/// <summary>One van's day.</summary>
/// <param name="Hours">From its first departure to its last return.</param>
/// <param name="Cost">Null if no van has costs.</param>
/// <param name="PeakCash">The most that it had on board.</param>
/// <param name="Reported">The crew reported every departure, stop and return. If not, the plan stands in for the rest.</param>
internal sealed record FleetRow(
    LocalDate Date, string Vehicle, int Trips, int Stops, decimal Kilometres, decimal Hours, decimal? Cost, decimal PeakCash,
    decimal CashLimit, bool OverLimit, bool Reported);

/// <param name="Vehicle">Null for the whole fleet.</param>
/// <param name="Duties">The days on which a van went out.</param>
/// <param name="PeakCash">With <paramref name="CashLimit"/>, of the duty that came nearest to its limit, or went furthest over it.</param>
internal sealed record FleetTotal(
    string? Vehicle, int Duties, int Trips, int Stops, decimal Kilometres, decimal Hours, decimal? Cost, decimal PeakCash,
    decimal CashLimit, int DutiesOverLimit)
{
    public static FleetTotal Of(string? vehicle, IReadOnlyList<FleetRow> rows)
    {
        var fullest = rows.MaxBy(row => (double)row.PeakCash / Math.Max(1, (double)row.CashLimit));
        return new(
            vehicle, rows.Count, rows.Sum(row => row.Trips), rows.Sum(row => row.Stops), rows.Sum(row => row.Kilometres),
            rows.Sum(row => row.Hours), rows.Any(row => row.Cost is not null) ? rows.Sum(row => row.Cost) : null, fullest?.PeakCash ?? 0,
            fullest?.CashLimit ?? 0, rows.Count(row => row.OverLimit));
    }
}

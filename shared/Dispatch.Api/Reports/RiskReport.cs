using Dispatch.Domain.Plans;
using NodaTime;

namespace Dispatch.Api.Reports;

internal sealed record RiskReport(int Days, string? Currency, RiskTotals Totals, IReadOnlyList<RiskRow> Rows);

internal sealed record RiskTotals(double? AmbushLoss, int Waivers, int BrokenRules, decimal CashShort, int Discrepancies)
{
    public static RiskTotals Of(IReadOnlyList<RiskRow> rows) => new(
        rows.Any(row => row.AmbushLoss is not null) ? Math.Round(rows.Sum(row => row.AmbushLoss ?? 0), 2) : null,
        rows.Sum(row => row.Waivers), rows.Sum(row => row.BrokenRules), rows.Sum(row => row.CashShort), rows.Sum(row => row.Discrepancies));
}

/// <summary>One published day. Its losses are what a robber could expect of its last version, with every change made.</summary>
/// <param name="Changed">Its plan was changed after it was published.</param>
/// <param name="CashShort">What its trips brought back less than they should have, by the teller's count or else the crew's.</param>
/// <param name="Discrepancies">The cases opened on it.</param>
internal sealed record RiskRow(
    LocalDate Date, bool Changed, double? AmbushLoss, double? KerbLoss, double? StreetLoss, double? WorstCaseLoss, double? LossIfKnown,
    int Waivers, int BrokenRules, decimal CashShort, int Discrepancies, IReadOnlyList<RuleMiss> Misses);

/// <param name="Waived">The plan had leave to miss it. If not, the rule was broken.</param>
internal sealed record RuleMiss(SecurityRule Rule, bool Waived, string? Vehicle, string? From, string? To, double MissMinutes);

using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Orders;

/// <summary>The vault's currency, and what others are worth in it. Limits and risk go by that value alone.</summary>
/// <param name="Currency">An ISO 4217 code; null if the vault has named none.</param>
/// <param name="Rates">By currency, what one unit of it is in the vault's. In the order of their codes.</param>
internal sealed record Money(string? Currency = null, IReadOnlyDictionary<string, decimal>? Rates = null)
{
    public static Money Unnamed { get; } = new();

    /// <summary>Null if there is none.</summary>
    public decimal? RateOf(string? currency) =>
        currency is null || currency == Currency ? 1 : Rates?.TryGetValue(currency, out decimal rate) == true ? rate : null;

    /// <summary>The currencies of the demand's lines that have no rate.</summary>
    public IEnumerable<string> Unrated(Demand demand) =>
        (demand.Lines ?? []).Select(line => line.Currency).OfType<string>().Distinct().Where(currency => RateOf(currency) is null);

    /// <summary>Before it is rounded. A line with no rate counts for nothing.</summary>
    public decimal ExactValueOf(IEnumerable<OrderLine> lines, LineKind kind) =>
        lines.Where(line => line.Kind == kind).Sum(line => line.Total() * (RateOf(line.Currency) ?? 0));

    /// <summary>The demand with the sums of its lines at these rates. If a rate is missing, it keeps the value that it has.</summary>
    public Demand Valued(Demand demand) => demand.Lines is not { } lines || Unrated(demand).Any() ? demand : demand with
    {
        Deliver = Math.Min(Limits.Amount, Rounded(ExactValueOf(lines, LineKind.Deliver))),
        Collect = Math.Min(Limits.Amount, Rounded(ExactValueOf(lines, LineKind.Collect))),
        Lines = [.. lines.Select(line => line with { Currency = line.Currency ?? Currency })],
    };

    /// <summary>To two decimals, and without trailing zeros, so that equal amounts are stored as equal bytes.</summary>
    public static decimal Rounded(decimal amount) =>
        decimal.Round(amount, 2, MidpointRounding.AwayFromZero) / 1.000000000000000000000000000000m;
}

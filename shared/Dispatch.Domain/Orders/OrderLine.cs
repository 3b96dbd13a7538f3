using System.Text.Json.Serialization;

namespace Dispatch.Domain.Orders;

internal enum LineKind
{
    Deliver,
    Collect,
}

/// <summary>So many notes or coins of one denomination, or else an <see cref="Amount"/> in any mix. It is stored as it is.</summary>
/// <param name="Currency">Null for the vault's own money, until the vault has a currency.</param>
internal sealed record OrderLine(LineKind Kind, string? Currency = null, decimal? Denomination = null, long? Count = null)
{
    public const int MostPerOrder = 200;

    /// <summary>In the line's currency. Only a line with no denomination has one.</summary>
    public decimal? Amount { get; init; }

    /// <summary>Coins, and not notes. Some currencies have both of one denomination.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Coin { get; init; }

    /// <summary>In the line's currency.</summary>
    public decimal Total() => Amount ?? (Denomination * Count) ?? 0;

    /// <summary>One line for each kind, currency and denomination, where the first of them stood.</summary>
    public static IReadOnlyList<OrderLine> Merged(IEnumerable<OrderLine> lines) =>
    [
        .. lines.GroupBy(line => line with { Count = null, Amount = null }).Select(same => same.Key.Denomination is null
            ? same.Key with { Amount = same.Sum(line => line.Amount) }
            : same.Key with { Count = same.Sum(line => line.Count) }),
    ];
}

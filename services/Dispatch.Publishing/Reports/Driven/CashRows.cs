using Dispatch.Api.Reports;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using NodaTime;

namespace Dispatch.Publishing.Reports.Driven;

internal static class CashRows
{
    /// <summary>A row for each of the order's currencies, the vault's last. Their values add up to what changed hands.</summary>
    public static IEnumerable<CashRow> Of(LocalDate date, Network network, OrderOutcome outcome)
    {
        var (order, money) = (outcome.Order, network.Money);
        var deliveries = PartsOf(outcome, money, LineKind.Deliver, outcome.Moved.Deliver);
        var collections = PartsOf(outcome, money, LineKind.Collect, outcome.Moved.Collect);
        var currencies = deliveries.Concat(collections).Select(part => part.Currency).Distinct().DefaultIfEmpty(money.Currency);
        bool isAssumed = IsAssumed(deliveries, outcome.Moved.Deliver, order.Deliver)
            || IsAssumed(collections, outcome.Moved.Collect, order.Collect);
        foreach (string? currency in currencies.OrderBy(currency => currency == money.Currency))
        {
            var delivery = deliveries.Find(part => part.Currency == currency) ?? new(currency, 0, 0, 0);
            var collection = collections.Find(part => part.Currency == currency) ?? new(currency, 0, 0, 0);
            yield return new(
                date, order.Site, network.SiteOf(order.Site)?.Name, order.Reference, outcome.Status, currency, money.RateOf(currency) ?? 0,
                delivery.Ordered, collection.Ordered, delivery.Moved, collection.Moved, delivery.Value, collection.Value)
            {
                SplitAssumed = isAssumed ? true : null,
            };
        }
    }

    private static bool IsAssumed(List<Part> parts, decimal moved, decimal ordered) => parts.Count > 1 && moved != 0 && moved != ordered;

    // Only a value is reported. Foreign notes count as moved first, so that a difference falls on the vault's own money.
    private static List<Part> PartsOf(OrderOutcome outcome, Money money, LineKind kind, decimal moved)
    {
        var ordered = outcome.Order.LinesOf(kind).GroupBy(line => line.Currency ?? money.Currency)
            .Select(lines => (Currency: lines.Key, Amount: lines.Sum(line => line.Total())))
            .OrderBy(each => each.Currency == money.Currency)
            .ToList();
        if (ordered.Count == 0)
        {
            return moved == 0 ? [] : [new(money.Currency, 0, moved, moved)];
        }

        bool isAsOrdered = moved == outcome.Order.ValueOf(kind);
        var parts = new List<Part>();
        decimal left = moved;
        foreach (var (currency, amount) in ordered)
        {
            decimal rate = money.RateOf(currency) ?? 0;
            decimal whole = Money.Rounded(amount * rate);
            decimal value = parts.Count == ordered.Count - 1 ? left : Math.Min(left, whole);
            decimal inCurrency = rate == 0 ? 0 : Money.Rounded(value / rate);
            parts.Add(new(currency, amount, isAsOrdered || (value > 0 && value == whole) ? amount : inCurrency, value));
            left -= value;
        }

        return parts;
    }

    /// <param name="Value">Of what was moved, in the vault's currency.</param>
    private sealed record Part(string? Currency, decimal Ordered, decimal Moved, decimal Value);
}

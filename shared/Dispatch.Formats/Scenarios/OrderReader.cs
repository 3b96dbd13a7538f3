using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Formats.Json;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Scenarios;

/// <summary>Reads one site's demand, in a scenario or a request.</summary>
internal static class OrderReader
{
    private const decimal Cent = 0.01m;

    /// <param name="money">What its lines are valued by.</param>
    public static Demand Read(JsonField order, string site, Money money)
    {
        var deliver = order["deliver"].Optional;
        var collect = order["collect"].Optional;
        var (from, until) = WorkingDayReader.Appointment(order);
        var demand = new Demand(site, deliver?.Amount() ?? 0, collect?.Amount() ?? 0, order["priority"].Optional?.WholeNumber() ?? 0)
        {
            From = from,
            Until = until,
            ReadyAt = WorkingDayReader.Time(order["readyAt"]),
            Reference = order["reference"].Optional?.Id(),
            Note = order["note"].Optional?.FreeText(InputRules.LongestNote),
        };
        var listed = order["lines"].Optional?.Items(OrderLine.MostPerOrder) ?? [];
        if (listed.Count == 0)
        {
            if (deliver is null && collect is null)
            {
                order.Fault("must have 'deliver', 'collect' or both, or 'lines'");
            }

            return demand;
        }

        var lines = listed.Take(OrderLine.MostPerOrder).Select(line => Line(line, money)).OfType<OrderLine>().ToList();
        if (lines.Count == listed.Count)
        {
            CheckSum(order, deliver, demand.Deliver, money.ExactValueOf(lines, LineKind.Deliver));
            CheckSum(order, collect, demand.Collect, money.ExactValueOf(lines, LineKind.Collect));
        }

        return money.Valued(demand with { Lines = lines });
    }

    // Whoever worked the sum out may have rounded it the other way.
    private static void CheckSum(JsonField order, JsonField? field, decimal given, decimal sum)
    {
        if (sum > Limits.Amount)
        {
            order["lines"].Fault($"their value {InputRules.AmountFault(sum, Limits.Amount)}");
        }
        else if (Math.Abs(given - sum) >= Cent)
        {
            field?.Fault("is not the sum of its lines in the vault's currency; correct it, or leave it out");
        }
    }

    /// <returns>Null if it is at fault.</returns>
    private static OrderLine? Line(JsonField field, Money money)
    {
        var kind = field["kind"];
        var currency = field["currency"];
        var denomination = field["denomination"];
        var count = field["count"];
        var amount = field["amount"];
        bool isCounted = amount.Optional is null || denomination.Optional is not null || count.Optional is not null;
        var line = new OrderLine(kind.Choice<LineKind>(), currency.Optional is null ? null : MoneyReader.Currency(currency))
        {
            Denomination = isCounted ? denomination.Amount() : null,
            Count = isCounted ? count.WholeNumber(0) : null,
            Amount = isCounted ? null : amount.Amount(),
            Coin = field["coin"].Optional?.Flag() ?? false,
        };
        if (isCounted)
        {
            amount.Optional?.Fault("cannot stand beside 'denomination' and 'count'; give one or the other");
        }

        if (line.Denomination == 0)
        {
            denomination.Fault("must be above 0");
        }

        if (line.Total() > Limits.Amount)
        {
            count.Fault($"makes a line that {InputRules.AmountFault(line.Total(), Limits.Amount)}");
        }

        if (InputRules.RateFault(money, line.Currency) is { } fault)
        {
            currency.Fault(fault);
        }

        return kind.IsFaulty || currency.IsFaulty || denomination.IsFaulty || count.IsFaulty || amount.IsFaulty ? null : line;
    }
}

using Dispatch.Domain.Orders;
using Dispatch.Formats.Json;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Scenarios;

/// <summary>Reads a network's <c>currency</c> and <c>rates</c>.</summary>
internal static class MoneyReader
{
    private const int MostRates = 200;

    public static Money Read(JsonField root)
    {
        var money = Parts(root);
        if (money is { Currency: null, Rates.Count: > 0 })
        {
            root["rates"].Fault(InputRules.RatesNeedCurrency);
        }

        return Tidied(money);
    }

    /// <summary>Each is null only if it is not given.</summary>
    public static Money Parts(JsonField root)
    {
        string? currency = root["currency"].Optional is { } code ? Currency(code) : null;
        return new(currency, root["rates"].Optional is { } rates ? Rates(rates, currency) : null);
    }

    public static Money Tidied(Money money) => money.Rates is { Count: 0 } ? money with { Rates = null } : money;

    public static string Currency(JsonField field)
    {
        string code = field.Text().ToUpperInvariant();
        if (InputRules.CurrencyFault(code) is { } fault)
        {
            field.Fault(fault);
        }

        return code;
    }

    private static SortedDictionary<string, decimal> Rates(JsonField listed, string? own)
    {
        var rates = new SortedDictionary<string, decimal>(StringComparer.Ordinal);
        foreach (var (name, field) in listed.Members())
        {
            string code = name.ToUpperInvariant();
            decimal rate = field.Rate();
            if (InputRules.CurrencyFault(code) is { } fault)
            {
                field.Fault(fault);
            }
            else if (code == own && rate != 1)
            {
                field.Fault("is the vault's own currency, so its rate can only be 1");
            }
            else if (code != own && !rates.TryAdd(code, rate))
            {
                field.Fault("is given twice");
            }
        }

        if (rates.Count > MostRates)
        {
            listed.Fault($"has {rates.Count} entries; the most is {MostRates}");
        }

        return rates;
    }
}

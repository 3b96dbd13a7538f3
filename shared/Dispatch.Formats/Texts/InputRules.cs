using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;

namespace Dispatch.Formats.Texts;

/// <summary>What ids and amounts must be, whichever kind of file they come in. Each check gives the fault, or null.</summary>
internal static class InputRules
{
    public const int LongestId = 100;
    public const int LongestName = 300;
    public const int LongestNote = 1000;
    public const decimal HighestRate = 1_000_000_000;
    public const string RatesNeedCurrency = "are in the vault's currency, and it has none; give 'currency' too";

    public static string? IdFault(string id) => id switch
    {
        _ when string.IsNullOrWhiteSpace(id) => "must not be empty",
        { Length: > LongestId } => $"{Quote.Of(id)} is longer than {LongestId} characters",
        _ when id.Any(char.IsControl) => $"{Quote.Of(id)} holds a control character",
        _ when id.Trim() != id => $"{Quote.Of(id)} starts or ends with a space",
        _ => null,
    };

    internal static string? NameFault(string name) =>
        name.Length > LongestName ? $"{Quote.Of(name)} is longer than {LongestName} characters"
        : name.Any(char.IsControl) ? $"{Quote.Of(name)} holds a control character"
        : null;

    internal static string? AmountFault(decimal amount, decimal most) => amount switch
    {
        < 0 => "must not be negative",
        _ when amount > most => $"is above the limit of 10^{Math.Round(Math.Log10((double)most))}",
        _ when decimal.Round(amount, 2) != amount => "has more than two decimals",
        _ => null,
    };

    /// <summary>No order could ever be proposed for such a machine.</summary>
    internal static string? CassetteFault(Site site) =>
        site.CassetteAmount > site.Capacity ? $"is more than the capacity of the machine {Quote.Of(site.Id)}" : null;

    internal static string? CurrencyFault(string code) =>
        code.Length == 3 && code.All(char.IsAsciiLetterUpper) ? null : $"{Quote.Of(code)} is not a currency's code, such as EUR";

    internal static string? RateFault(Money money, string? currency) => money switch
    {
        _ when money.RateOf(currency) is not null => null,
        { Currency: null } => $"is {currency}, and the vault has no currency to value it in; give the network its 'currency'",
        _ => $"is {currency}, which has no rate in {money.Currency}; add one to the network's 'rates'",
    };

    /// <summary>What is wrong with its <c>until</c>.</summary>
    internal static string? AppointmentFault(Demand demand) => demand.Until?.Seconds < demand.From?.Seconds
        ? "is before the appointment's start; write a time after midnight as 25:30"
        : null;

    /// <summary>Without trailing zeros, so that equal amounts are stored as equal bytes.</summary>
    internal static decimal Plain(decimal amount) => Math.Abs(amount) / 1.000000000000000000000000000000m;
}

using Dispatch.Domain.Orders;
using Dispatch.Formats.Cells;

namespace Dispatch.Sheets.Imports;

/// <summary>Which currency a sheet means by a sign or a word.</summary>
internal static class Currencies
{
    private static readonly string[] Dollars = ["USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "ARS", "CLP", "COP", "TWD"];

    /// <summary>A sign that several share, such as $, is the vault's own if it can be, and else one that it has a rate for.</summary>
    public static string CodeOf(string sign, Money? money)
    {
        string[] codes = CodesOf(sign);
        return Array.Find(codes, code => code == money?.Currency) ?? Array.Find(codes, code => money?.RateOf(code) is not null) ?? codes[0];
    }

    private static string[] CodesOf(string sign) => sign switch
    {
        "$" or "dollar" or "dollars" or "دلار" => Dollars,
        "£" or "pound" or "pounds" or "پوند" => ["GBP", "EGP", "GIP"],
        "sterling" or "poundsterling" or "poundssterling" or "stg" => ["GBP"],
        "﷼" or "rial" or "rials" or "rls" or "ریال" => ["IRR", "SAR", "OMR", "QAR", "YER"],
        "kr" => ["SEK", "NOK", "DKK", "ISK"],
        "rs" or "₨" or "₹" => ["INR", "PKR", "LKR", "NPR", "MUR"],
        "¥" => ["JPY", "CNY"],
        "tl" or "₺" => ["TRY"],
        "r$" => ["BRL"],
        "c$" => ["CAD"],
        "a$" => ["AUD"],
        "₽" => ["RUB"],
        "₴" => ["UAH"],
        "₩" => ["KRW"],
        "₪" => ["ILS"],
        "₦" => ["NGN"],
        _ => [(NumberText.CurrencyOf(new(sign)) ?? sign).ToUpperInvariant()],
    };
}

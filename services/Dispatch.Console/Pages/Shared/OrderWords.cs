using Dispatch.Domain;
using Dispatch.Domain.Orders;
using Dispatch.Domain.Time;

namespace Dispatch.WebConsole;

/// <summary>How an order's lines and appointment are told.</summary>
internal static class OrderWords
{
    public static string Line(this Words words, OrderLine line)
    {
        if (line.Denomination is not { } denomination)
        {
            return words.Money(line.Amount, line.Currency);
        }

        string face = words.Money(denomination, line.Currency);
        return line.Coin ? words["{0} × {1} coin", line.Count, face] : words["{0} × {1}", line.Count, face];
    }

    /// <summary>All that the order has besides its two amounts, a sentence each.</summary>
    public static IEnumerable<string> Details(this Words words, Demand demand)
    {
        foreach (var lines in (demand.Lines ?? []).GroupBy(line => line.Kind))
        {
            string listed = string.Join(words.IsPersian ? "؛ " : "; ", lines.Select(words.Line));
            yield return lines.Key == LineKind.Deliver ? words["Deliver {0}", listed] : words["Collect {0}", listed];
        }

        string?[] rest =
        [
            words.Window(demand.From, demand.Until),
            demand.ReadyAt is { } ready ? words["Packed at {0}", words.Time(ready)] : null,
            demand.Reference is { } reference ? words["Reference {0}", reference] : null,
            demand.Note,
        ];
        foreach (string told in rest.OfType<string>())
        {
            yield return told;
        }
    }

    /// <summary>A time as it stands in a field: with its seconds if it has any, so that saving it changes nothing.</summary>
    public static string? TypedTime(this Words words, ClockTime? time) => time switch
    {
        null => null,
        { } known when known.Seconds % 60 == 0 => words.Time(known),
        { } known => words.Digits(known.ToString()),
    };

    /// <summary>Null if neither end is given.</summary>
    public static string? Window(this Words words, ClockTime? from, ClockTime? until) => (from, until) switch
    {
        ({ } first, { } last) => words["Between {0} and {1}", words.Time(first), words.Time(last)],
        ({ } first, null) => words["Not before {0}", words.Time(first)],
        (null, { } last) => words["Not after {0}", words.Time(last)],
        _ => null,
    };
}

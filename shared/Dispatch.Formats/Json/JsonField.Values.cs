using System.Globalization;
using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Formats.Texts;
using NodaTime;
using NodaTime.Text;

namespace Dispatch.Formats.Json;

internal sealed partial class JsonField
{
    public string Text() => Is(JsonTokenType.String, "text in quotes") ? _value!.Text! : "";

    /// <summary>What a person wrote, such as a reason. It may have several lines, but no NUL, which the store cannot hold.</summary>
    public string FreeText(int longest)
    {
        string text = Text();
        if (text.Contains('\0'))
        {
            Fault("holds a NUL character (\\u0000), which cannot be stored; take it out");
        }
        else if (string.IsNullOrWhiteSpace(text))
        {
            Fault("must not be empty");
        }
        else if (text.Length > longest)
        {
            Fault($"has {text.Length} characters; the most is {longest}");
        }

        return text;
    }

    /// <summary>Text that can name something in a file, a message and a URL.</summary>
    /// <param name="taken">If given, the id must be new to this set, and is added to it.</param>
    public string Id(ISet<string>? taken = null)
    {
        string id = Text();
        if (InputRules.IdFault(id) is { } fault)
        {
            Fault(fault);
        }
        else if (taken?.Add(id) == false)
        {
            Fault($"{Quote.Of(id)} is repeated");
        }

        return id;
    }

    public bool Flag() => _value?.Kind != JsonTokenType.False && Is(JsonTokenType.True, "true or false");

    public double Number(double least = double.MinValue, double most = double.MaxValue) =>
        Real is { } number && number >= least && number <= most
            ? number
            : RefuseNumber($"a number{Range(least, most, double.MaxValue)}", Math.Clamp(0, least, most));

    public int WholeNumber(int least = int.MinValue, int most = int.MaxValue) =>
        Real is { } number && double.IsInteger(number) && number >= least && number <= most
            ? (int)number
            : RefuseNumber($"a whole number{Range(least, most, int.MaxValue)}", Math.Clamp(0, least, most));

    /// <summary>An amount of cash, exactly. Its faults never show it.</summary>
    public decimal Amount(decimal most = Limits.Amount)
    {
        if (!Is(JsonTokenType.Number, "a number", secret: true))
        {
            return 0;
        }

        bool fits = decimal.TryParse(_value!.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount);
        if (InputRules.AmountFault(fits ? amount : Real < 0 ? -1 : decimal.MaxValue, most) is { } fault)
        {
            Fault(fault);
            return 0;
        }

        return InputRules.Plain(amount);
    }

    /// <summary>A rate of exchange, exactly.</summary>
    public decimal Rate() => Real is > 0 and <= (double)InputRules.HighestRate
        && decimal.Parse(_value!.Text!, NumberStyles.Float, CultureInfo.InvariantCulture) is > 0 and var rate
            ? InputRules.Plain(rate)
            : RefuseNumber($"a number above 0, and at most {InputRules.HighestRate}", 1m);

    /// <summary>An amount of cash that was worked out, so may have any number of decimals. Its faults never show it.</summary>
    public double Loss() => Real ?? Refuse("a number", 0.0, secret: true);

    public LocalDate Date() => LocalDatePattern.Iso.Parse(Words) is { Success: true, Value: { Year: >= 1900 and < 3000 } date }
        ? date
        : Refuse("a date such as 2027-01-04", default(LocalDate));

    public ClockTime Time() => ClockTime.TryParse(Words, out var time) ? time : Refuse("a time such as 08:30", default(ClockTime));

    /// <summary>One of an enum's values, spelled as <see cref="DomainJson"/> spells it.</summary>
    public T Choice<T>()
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        int at = Array.FindIndex(values, value => DomainJson.NameOf(value).Equals(Words, StringComparison.OrdinalIgnoreCase));
        return at >= 0 ? values[at] : Refuse($"one of {string.Join(", ", values.Select(DomainJson.NameOf))}", default(T));
    }

    private string Words => _value is { Kind: JsonTokenType.String, Text: { } text } ? text : "";

    private double? Real => _value is { Kind: JsonTokenType.Number, Text: { } text }
        && double.Parse(text, CultureInfo.InvariantCulture) is var number && double.IsFinite(number) ? number : null;

    private static string Range(double least, double most, double unbounded) =>
        most < unbounded ? $" from {least} to {most}" : least > -unbounded ? $" of {least} or more" : "";

    // Shown by its value, a number in quotes would seem to be refused for its size.
    private T RefuseNumber<T>(string expected, T standIn) => Refuse(expected, standIn, secret: _value?.Kind == JsonTokenType.String);

    private T Refuse<T>(string expected, T standIn, bool secret = false)
    {
        Refuse(expected, secret);
        return standIn;
    }
}

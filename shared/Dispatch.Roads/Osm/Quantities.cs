using System.Globalization;
using System.Text.RegularExpressions;

namespace Dispatch.Roads;

/// <summary>Limits as mappers write them. One that says no number, such as <c>none</c> or <c>signals</c>, is null.</summary>
internal static partial class Quantities
{
    public static double? Kph(string? text) => Split(text) switch
    {
        (var number, "" or "km/h" or "kmh" or "kph") => number,
        (var number, "mph") => number * 1.609344,
        _ when text == "walk" => 6,
        _ when text?.EndsWith(":urban", StringComparison.Ordinal) == true => 50,
        _ => null,
    };

    public static double? Metres(string? text) => Split(text) switch
    {
        (var number, "" or "m") => number,
        (var feet, "ft") => feet * 0.3048,
        (var feet, ['\'', .. var inches]) => (feet * 0.3048) + ((Split(inches)?.Number ?? 0) * 0.0254),
        _ => null,
    };

    public static double? Tonnes(string? text) => Split(text) switch
    {
        (var number, "" or "t") => number,
        (var number, "kg") => number / 1000,
        (var number, "st") => number * 0.90718,
        (var number, "lbs") => number * 0.00045359,
        _ => null,
    };

    private static (double Number, string Unit)? Split(string? text) =>
        text is not null && NumberAndUnit().Match(text) is { Success: true } match
            && double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture) is > 0 and var number
            ? (number, match.Groups[2].Value.Trim())
            : null;

    [GeneratedRegex(@"^\s*([0-9]+(?:[.,][0-9]+)?)([^;|]*)")]
    private static partial Regex NumberAndUnit();
}

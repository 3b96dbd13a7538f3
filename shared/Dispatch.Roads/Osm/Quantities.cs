using System.Globalization;
using System.Text.RegularExpressions;

namespace Dispatch.Roads.Osm;

/// <summary>Limits as mappers write them. One that says no number, such as <c>none</c> or <c>signals</c>, is null.</summary>
internal static partial class Quantities
{
    public static double? Kph(string? text) => Split(text) switch
    {
        (var number, "" or "km/h" or "kmh" or "kph") => number,
        (var number, "mph") => number * 1.609344,
        _ => text is null ? null : ZoneKph(text),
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

    // A limit by its kind of road, such as DE:zone30, DE:zone:30, DE:30 or FR:urban.
    private static double? ZoneKph(string text)
    {
        if (Zone().Match(text) is { Success: true } zone)
        {
            bool inMiles = zone.Groups["country"].Value is "GB" or "UK" or "US";
            return Kph(zone.Groups["limit"].Value + (inMiles ? " mph" : ""));
        }

        return text[(text.LastIndexOf(':') + 1)..] switch
        {
            "walk" or "living_street" => 6,
            "bicycle_road" or "cyclestreet" => 30,
            "urban" or "nsl_restricted" => 50,
            _ => null,
        };
    }

    private static (double Number, string Unit)? Split(string? text) =>
        text is not null && NumberAndUnit().Match(text) is { Success: true } match
            && double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture) is > 0 and var number
            ? (number, match.Groups[2].Value.Trim())
            : null;

    [GeneratedRegex(@"^\s*([0-9]+(?:[.,][0-9]+)?)([^;|]*)")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex("^(?:(?<country>[A-Z]{2})(?:-[A-Z]+)?:(?:zone:?)?|zone:?)(?<limit>[0-9]{1,3})")]
    private static partial Regex Zone();
}

using System.Globalization;
using System.Text.RegularExpressions;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Cells;

/// <summary>Latitudes and longitudes: <c>35.71</c>, <c>35,71</c>, <c>35/71</c>, <c>77.03 W</c> or <c>35°42'36"N</c>.</summary>
internal static partial class DegreesText
{
    /// <param name="sides">The letters of the positive and the negative side: "ns" or "ew".</param>
    public static double? Read(string text, string sides)
    {
        string plain = Folding.Plain(text).Replace(',', '.').Replace('٫', '.').Replace('/', '.');
        var (sign, digits) = NumberText.Signed(plain);
        if (double.TryParse(
            digits, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out double degrees))
        {
            return double.IsFinite(degrees) ? sign * degrees : null;
        }

        var match = Sexagesimal().Match(plain);
        double Part(string name) =>
            match.Groups[name].Success ? double.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var side = match.Groups["side"];
        if (!match.Success || side.Captures.Count > 1 || Part("m") >= 60 || Part("s") >= 60
            || (side.Success && !(sides + "+-").Contains(side.Value[0])))
        {
            return null;
        }

        return (side.Value is "s" or "w" or "-" ? -1 : 1) * (Part("d") + (Part("m") / 60) + (Part("s") / 3600));
    }

    /// <summary>Both in one cell, the latitude first, as map sites copy them.</summary>
    public static (string Lat, string Lon)? Split(string text)
    {
        string plain = Folding.Plain(text).Trim('(', ')', ' ');
        return ((string[])[";", ", ", ",", " "]).Select(mark => plain.Split(mark, StringSplitOptions.TrimEntries))
            .FirstOrDefault(parts => parts.Length == 2 && parts.All(part => part.AsSpan().ContainsAny(".,٫°"))) is [var lat, var lon]
                ? (lat, lon)
                : null;
    }

    [GeneratedRegex(@"\A(?<side>[nsew+-])? ?(?<d>[0-9]+(?:\.[0-9]+)?) ?"
        + """(?:[°º] ?(?:(?<m>[0-9]+(?:\.[0-9]+)?) ?' ?(?:(?<s>[0-9]+(?:\.[0-9]+)?) ?(?:"|'')?)?)?)? ?(?<side>[nsew])?\z""")]
    private static partial Regex Sexagesimal();
}

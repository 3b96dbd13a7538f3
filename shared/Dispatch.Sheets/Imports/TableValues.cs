using System.Text.RegularExpressions;
using Dispatch.Domain;
using Dispatch.Formats;

namespace Dispatch.Sheets;

/// <summary>The values whose cells need no help from the rest of their column. Each notes its fault and returns a stand-in.</summary>
internal static partial class TableValues
{
    public static string Id(this SheetTable table, Row row, Field field)
    {
        string id = Folding.Digits(table[row, field].Text);
        string? fault = Mangled().IsMatch(id)
            ? $"{Quote.Of(id)} is what a spreadsheet left of an id; format the column as text"
            : InputRules.IdFault(id);
        if (fault is not null)
        {
            table.Fault(row, field, fault);
        }

        return id;
    }

    /// <param name="taken">The rows on which ids were seen so far.</param>
    public static string NewId(this SheetTable table, Row row, Field field, Dictionary<string, Row> taken)
    {
        string id = table.Id(row, field);
        if (id.Length > 0 && !taken.TryAdd(id, row))
        {
            table.Fault(row, field, $"{Quote.Of(id)} is also on {table.Call(taken[id])}");
        }

        return id;
    }

    public static Position Position(this SheetTable table, Row row)
    {
        bool apart = table.Has(Fields.Lat) && table.Has(Fields.Lon);
        var (latField, lonField) = apart ? (Fields.Lat, Fields.Lon) : (Fields.Position, Fields.Position);
        var texts = apart ? (table[row, latField].Text, table[row, lonField].Text) : DegreesText.Split(table[row, latField].Text);
        if (texts is not var (latText, lonText))
        {
            table.Fault(
                row, latField, $"must be a latitude and a longitude, such as 35.71, 51.41, not {Quote.Of(table[row, latField].Text)}");
            return default;
        }

        var (lat, lon) = (DegreesText.Read(latText, "ns"), DegreesText.Read(lonText, "ew"));
        string hint = lat is > 90 and <= 180 or < -90 and >= -180 && lon is >= -90 and <= 90 ? "; latitude and longitude look swapped" : "";
        return new(Degrees(lat, latField, latText, 90, "latitude"), Degrees(lon, lonField, lonText, 180, "longitude"));

        double Degrees(double? value, Field field, string text, int most, string name)
        {
            if (value is not { } degrees || Math.Abs(degrees) > most)
            {
                table.Fault(row, field, text.Length == 0 ? $"has no {name}"
                    : $"must be a {name} from -{most} to {most} degrees, not {Quote.Of(text)}{hint}");
            }

            return value ?? 0;
        }
    }

    /// <summary>
    /// A length of time: <c>7.5</c>, <c>7,5 min</c>, <c>8 h</c> or <c>0:07:30</c>. A bare number is in the header's unit, or minutes.
    /// </summary>
    public static double? Minutes(this SheetTable table, Row row, Field field, int least)
    {
        string text = Folding.Plain(table[row, field].Text);
        if (text is "" or "-")
        {
            return null;
        }

        var unit = Unit().Match(text);
        string number = unit.Success && unit.Index + unit.Length == text.Length ? text[..unit.Index].Trim() : text;
        unit = unit.Success
            ? unit
            : Unit().Match(Folding.Plain(table.Header.Row[table.Header.Columns[field]].Text).Replace("hours", " hours"));
        var readings = table[row, field].IsNumber ? NumberText.Read(table[row, field]) : NumberText.Read(number);
        var value = table.Options.DecimalMark is { } mark ? readings.Under(mark)
            : readings.IsAmbiguous ? null : readings.First ?? readings.Second;
        double? minutes = number.Contains(':') ? TimeText.Clock(number)?.Seconds / 60.0
            : (double?)value * (unit.Groups["hours"].Success ? 60 : unit.Groups["seconds"].Success ? 1 / 60.0 : 1);
        if (minutes >= least && minutes <= Limits.Minutes)
        {
            return minutes;
        }

        table.Fault(row, field, readings.IsAmbiguous && value is null
            ? $"{Quote.Of(text)} could have a thousands or a decimal separator; say --decimal point or --decimal comma"
            : $"must be from {least} to {Limits.Minutes} minutes, not {Quote.Of(table[row, field].Text)}");
        return null;
    }

    [GeneratedRegex(@"(?<!\p{L})(?:(?<hours>h|hrs?|hours?|ساعت)|(?<seconds>s|secs?|seconds?|ثانیه)|m|mins?|minutes?|دقیقه)(?!\p{L})\.?")]
    private static partial Regex Unit();

    [GeneratedRegex(@"\A(?:[0-9][.,][0-9]+E\+[0-9]+|#(?:N/A|[A-Z/0]+[!?]|formula with no saved result|#+))\z")]
    private static partial Regex Mangled();
}

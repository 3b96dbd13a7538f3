using System.Text.RegularExpressions;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>The values whose cells need no help from the rest of their column. Each notes its fault and returns a stand-in.</summary>
internal static partial class TableValues
{
    public static string? IdFault(string id) =>
        Mangled().IsMatch(id) ? $"{Quote.Of(id)} is what a spreadsheet left of an id; format the column as text" : InputRules.IdFault(id);

    public static string Id(this SheetTable table, Row row, Field field)
    {
        string id = Folding.Digits(table[row, field].Text);
        if (IdFault(id) is { } fault)
        {
            table.Fault(row, field, fault);
        }

        return id;
    }

    /// <summary>What a person wrote; null if nothing. Release 1.0 ignored such columns, so a long text is cut and not refused.</summary>
    public static string? FreeText(this SheetTable table, Row row, Field field, int longest)
    {
        string text = table[row, field].Text;
        if (text.Length > longest)
        {
            table.Warn(row, null, $"column {table.Title(field)} is cut to {longest} characters");
            return text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)].TrimEnd();
        }

        return text is "" or "-" ? null : text;
    }

    /// <param name="taken">The rows on which ids were seen so far.</param>
    public static string NewId(this SheetTable table, Row row, Field field, Dictionary<string, int> taken)
    {
        string id = table.Id(row, field);
        if (id.Length > 0 && !taken.TryAdd(id, row.Number))
        {
            string cause = $"{Quote.Of(id)} is also on {table.Call(taken[id])}";
            table.Fault(row, field, field == Fields.SiteId
                ? table.Header.WhichColumn(field, cause).Advising("; to go by names and positions instead, say --column id=")
                : cause);
        }

        return id;
    }

    /// <summary>Whether a vault could take one more. If not, that is a fault.</summary>
    public static bool HasRoom(this SheetTable table, int count, int most, string subject)
    {
        if (count >= most)
        {
            table.Fault(table.Header.WhichRows($"has over {most} {subject}, but a vault takes {most} at most")
                .Advising("; choose some with --where"));
        }

        return count < most;
    }

    /// <summary>Blank, a word such as "n/a", or 0,0: lists mark a missing position in all three ways.</summary>
    public static bool LacksPosition(this SheetTable table, Row row)
    {
        var (latField, lonField) = PositionFields(table);
        string[] texts = [table[row, latField].Text, table[row, lonField].Text];
        return texts.Any(HasNoDigit) || !texts.Any(text => Folding.Digits(text).AsSpan().ContainsAnyInRange('1', '9'));
    }

    public static Position Position(this SheetTable table, Row row)
    {
        var (latField, lonField) = PositionFields(table);
        string first = table[row, latField].Text;
        if ((latField == lonField ? DegreesText.Split(first) : (first, table[row, lonField].Text)) is not var (latText, lonText))
        {
            string cause = $"must be a latitude and a longitude, such as 35.71, 51.41, not {Quote.Of(first)}";
            table.Fault(row, latField, HasNoDigit(first) ? WhetherToSkip(cause) : cause);
            return default;
        }

        if (table.Options.SwapsPositions)
        {
            (latText, lonText) = (lonText, latText);
            (latField, lonField) = (lonField, latField);
        }

        if (latText.Length + lonText.Length == 0)
        {
            table.Fault(row, latField, WhetherToSkip("has no latitude and no longitude"));
            return default;
        }

        double? lat = DegreesText.Read(latText, "ns");
        double? lon = DegreesText.Read(lonText, "ew");
        bool looksSwapped = lat is > 90 and <= 180 or < -90 and >= -180 && lon is >= -90 and <= 90;
        return new(Degrees(lat, latField, latText, 90, "latitude"), Degrees(lon, lonField, lonText, 180, "longitude"));

        double Degrees(double? value, Field field, string text, int most, string name)
        {
            if (value is not { } degrees || Math.Abs(degrees) > most)
            {
                string cause = text.Length == 0
                    ? $"has no {name}"
                    : $"must be a {name} from -{most} to {most} degrees, not {Quote.Of(text)}";
                var finding = looksSwapped ? WhetherSwapped(table, cause) : cause;
                table.Fault(row, field, HasNoDigit(text) ? WhetherToSkip(cause) : finding);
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
            ? WhichMark($"{Quote.Of(text)} could have a thousands or a decimal separator")
            : $"must be from {least} to {Limits.Minutes} minutes, not {Quote.Of(table[row, field].Text)}");
        return null;
    }

    public static Finding WhichMark(string cause) => new Doubt(cause, "decimal").Advising("; say --decimal point or --decimal comma");

    private static Finding WhetherToSkip(string cause) =>
        new Doubt(cause, "no-position").Advising("; to leave out the rows with no position, say --no-position skip");

    private static Finding WhetherSwapped(SheetTable table, string cause) =>
        new Doubt($"{cause}; latitude and longitude look swapped", "lat-lon")
            .Advising($", and if all are, say --lat-lon {(table.Options.SwapsPositions ? "as-given" : "swapped")}");

    private static (Field Lat, Field Lon) PositionFields(SheetTable table) =>
        table.Has(Fields.Lat) && table.Has(Fields.Lon) ? (Fields.Lat, Fields.Lon) : (Fields.Position, Fields.Position);

    private static bool HasNoDigit(string text) => !text.Any(char.IsDigit);

    [GeneratedRegex(@"(?<!\p{L})(?:(?<hours>h|hrs?|hours?|ساعت)|(?<seconds>s|secs?|seconds?|ثانیه)|m|mins?|minutes?|دقیقه)(?!\p{L})\.?")]
    private static partial Regex Unit();

    [GeneratedRegex(@"\A(?:[0-9][.,][0-9]+E\+[0-9]+|#(?:N/A|[A-Z/0]+[!?]|formula with no saved result|#+))\z")]
    private static partial Regex Mangled();
}

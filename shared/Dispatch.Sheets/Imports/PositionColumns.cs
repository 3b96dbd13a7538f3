using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>A row's latitude and longitude, from a column for each or from one for both.</summary>
internal static class PositionColumns
{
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

    private static Finding WhetherToSkip(string cause) =>
        new Doubt(cause, "no-position").Advising("; to leave out the rows with no position, say --no-position skip");

    private static Finding WhetherSwapped(SheetTable table, string cause) =>
        new Doubt($"{cause}; latitude and longitude look swapped", "lat-lon")
            .Advising($", and if all are, say --lat-lon {(table.Options.SwapsPositions ? "as-given" : "swapped")}");

    private static (Field Lat, Field Lon) PositionFields(SheetTable table) =>
        table.Has(Fields.Lat) && table.Has(Fields.Lon) ? (Fields.Lat, Fields.Lon) : (Fields.Position, Fields.Position);

    private static bool HasNoDigit(string text) => !text.Any(char.IsDigit);
}

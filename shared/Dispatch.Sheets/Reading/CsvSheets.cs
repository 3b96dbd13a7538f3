using System.Text.RegularExpressions;
using CsvHelper;
using Dispatch.Formats;

namespace Dispatch.Sheets;

internal static partial class CsvSheets
{
    /// <summary>The text under each separator that it might use. The one that gives a header is the right one.</summary>
    public static Sheet[] Read(string text)
    {
        var stated = SeparatorLine().Match(text);
        string separators = stated.Success ? stated.Groups[1].Value : ",;\t|،؛";
        string body = text[stated.Length..];
        return [.. separators.Select(separator => new Sheet(Rows(body, separator)) { Separator = separator })];
    }

    private static IEnumerable<Row> Rows(string text, char separator)
    {
        // The library splits at ASCII characters only, so the unit separator stands in for a Persian comma.
        char ascii = char.IsAscii(separator) ? separator : '\x1F';
        bool runaway = false;
        using var reader = CsvReader.FromText(text.Replace(separator, ascii), new CsvReaderOptions
        {
            Separator = ascii,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,

            // A stray quote within a line is just a character. One that runs on swallows the rows after it.
            OnMalformedRecord = bad =>
                runaway = bad.Reason == CsvMalformedReason.UnterminatedQuote || bad.RawRecord.AsSpan().ContainsAny('\r', '\n'),
        });
        for (; reader.Read(); runaway = false)
        {
            var fields = Enumerable.Range(0, reader.FieldCount).Select(at => reader.GetString(at).Replace(ascii, separator));
            Cell[] cells = [.. fields.Select(field => new Cell(Unguarded(field)))];
            yield return new((int)reader.LineNumber, cells) { Flaw = runaway ? "has a quotation mark that is never closed" : null };
        }
    }

    // ="007" and '007 are how people keep a spreadsheet from changing their text.
    private static string Unguarded(string field) => field switch
    {
        ['=', '"', .. var text, '"'] => text,
        ['\'', '=' or '+' or '-' or '@' or (>= '0' and <= '9'), ..] => field[1..],
        _ => field,
    };

    [GeneratedRegex("""\A"?sep=([^"\r\n])"?[,;\t ]*(?=[\r\n])""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();
}

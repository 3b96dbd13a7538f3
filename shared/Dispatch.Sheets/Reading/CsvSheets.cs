using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using Dispatch.Formats.Cells;

namespace Dispatch.Sheets.Reading;

internal static partial class CsvSheets
{
    private const int LongestRowBytes = 16 * 1024 * 1024;
    private const int MostCells = 20_000;
    private const string Unclosed = "has a quotation mark that is never closed";

    /// <summary>The text under each separator that it might use. The one that gives a header is the right one.</summary>
    public static Sheet[] Read(ArraySegment<byte> utf8)
    {
        var stated = SeparatorLine().Match(Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Count, 1000)]));
        string separators = stated.Success ? stated.Groups[1].Value : ",;\t|،؛";
        var body = utf8[Encoding.UTF8.GetByteCount(stated.Value)..];
        return [.. separators.Select(separator => new Sheet(Rows(body, separator)) { Separator = separator })];
    }

    private static IEnumerable<Row> Rows(ArraySegment<byte> utf8, char separator)
    {
        // The library splits at ASCII characters only, so the unit separator stands in for a Persian comma.
        char ascii = char.IsAscii(separator) ? separator : '\x1F';
        Stream bytes = new MemoryStream(utf8.Array!, utf8.Offset, utf8.Count);
        bool runaway = false;
        using var reader = CsvReader.Create(ascii == separator ? bytes : new CsvSeparatorStream(bytes, $"{separator}", ascii), new()
        {
            Separator = ascii,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            MaxRecordSize = LongestRowBytes,

            // A stray quote within a line is just a character. One that runs on swallows the rows after it.
            OnMalformedRecord = bad =>
                runaway = bad.Reason == CsvMalformedReason.UnterminatedQuote || bad.RawRecord.AsSpan().ContainsAny('\r', '\n'),
        });
        int line = 0;
        bool? hasRow;
        for (; (hasRow = TryRead(reader)) == true; runaway = false)
        {
            line = (int)reader.LineNumber;
            yield return reader.FieldCount > MostCells
                ? new(line, []) { Flaw = $"has over {MostCells} cells" }
                : new(line, Cells(reader)) { Flaw = runaway ? Unclosed : null };
        }

        if (hasRow is null)
        {
            yield return new(line + 1, []) { Flaw = $"{Unclosed}, or is over {LongestRowBytes >> 20} MB long" };
        }
    }

    /// <returns>Null if the row has no end within the limit.</returns>
    private static bool? TryRead(CsvReader reader)
    {
        try
        {
            return reader.Read();
        }
        catch (CsvFormatException)
        {
            return null;
        }
    }

    private static Cell[] Cells(CsvReader reader)
    {
        var cells = new Cell[reader.FieldCount];
        for (int at = 0; at < cells.Length; at++)
        {
            cells[at] = new(Unguarded(reader.GetString(at)));
        }

        return cells;
    }

    // ="007" and '007 are how people keep a spreadsheet from changing their text.
    private static string Unguarded(string field) => field switch
    {
        ['=', '"', .. var text, '"'] => text,
        ['\'', '=' or '+' or '-' or '@' or (>= '0' and <= '9'), ..] => field[1..],
        _ => field,
    };

    [GeneratedRegex("""\A"?sep=([^"\r\n\p{Cs}])"?[,;\t ]*(?=[\r\n])""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();
}

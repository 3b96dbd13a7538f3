using System.Text;
using System.Text.RegularExpressions;
using Dispatch.Domain.Input;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Texts;

namespace Dispatch.Sheets.Reading;

/// <summary>A file to import. Its kind is told from its content, never from its name.</summary>
/// <param name="Name">What messages call it.</param>
internal sealed partial record SheetFile(string Name, byte[] Content)
{
    /// <summary>For a file, and for all that a workbook unpacks to.</summary>
    public const int LargestBytes = 100 * 1024 * 1024;

    private const int PieceBytes = 64 * 1024;

    public static SheetFile Open(string path)
    {
        using var stream = InputFile.Open(path);
        return ReadAsync(stream, path, CancellationToken.None).GetAwaiter().GetResult();
    }

    public static async Task<SheetFile> ReadAsync(Stream stream, string name, CancellationToken cancellation)
    {
        // In pieces, because a buffer that doubles would leave the file's size behind twice over.
        var pieces = new List<byte[]>();
        int length = 0;
        while (length == pieces.Count * PieceBytes)
        {
            pieces.Add(new byte[PieceBytes]);
            length += await stream.ReadAtLeastAsync(pieces[^1], PieceBytes, throwOnEndOfStream: false, cancellation);
            if (length > LargestBytes)
            {
                throw TooLarge(name, "is larger than");
            }
        }

        byte[] content = new byte[length];
        foreach (var (at, piece) in pieces.Index())
        {
            Array.Copy(piece, 0, content, at * PieceBytes, Math.Min(PieceBytes, length - (at * PieceBytes)));
        }

        return new(name, content);
    }

    internal static BadInputException TooLarge(string name, string verb) => new(name, $"{verb} the limit of {LargestBytes >> 20} MB");

    /// <param name="subject">Which list to take from JSON that holds several.</param>
    internal IEnumerable<Sheet> Sheets(string subject, Encoding? encoding, List<InputFault> warnings)
    {
        switch (Content)
        {
            case [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..]:
                return WorkbookSheets.Read(this);
            case [0xD0, 0xCF, 0x11, 0xE0, ..]:
                throw new BadInputException(Name, "is an old .xls workbook or has a password; save it as .xlsx without one, or as CSV");
        }

        var utf8 = CodePages.ToUtf8(Content, encoding, out var guessed);
        if (guessed is not null)
        {
            var doubt = new Doubt($"is not UTF-8, and was read as Windows-{guessed.CodePage}", "encoding");
            warnings.Add(doubt.Advising("; --encoding names another code page").At(Name));
        }

        var trimmed = utf8.AsSpan().Trim(" \t\r\n"u8);
        string start = Encoding.UTF8.GetString(trimmed[..Math.Min(trimmed.Length, PieceBytes)]).TrimStart();
        if (start.Length == 0)
        {
            throw new BadInputException(Name, "is empty");
        }

        // Zeros within text may stand where a crash lost some rows, so they are not passed over.
        int zero = utf8.AsSpan().TrimEnd("\0 \t\r\n"u8).IndexOf((byte)0);
        if (zero >= 0 && utf8.AsSpan(0, zero).Count((byte)'\n') is > 0 and var lines && guessed is null)
        {
            throw new BadInputException($"{Name}, line {lines + 1}", "holds a NUL character; take it out, or export the file again");
        }

        if (zero >= 0 || start is ['<', ..] || start.StartsWith("%PDF", StringComparison.Ordinal))
        {
            throw new BadInputException(Name, "is not CSV, XLSX, GeoJSON or JSON");
        }

        if (JsonStart().Match(start) is not { Success: true } json)
        {
            return CsvSheets.Read(utf8);
        }

        return JsonSheets.Read(json.Groups["script"].Success ? OutOfScript(utf8, json.Groups["script"], start) : utf8, subject, Name);
    }

    // The script's own words are blanked and not cut off, so that a fault keeps its line and column.
    private static ArraySegment<byte> OutOfScript(ArraySegment<byte> utf8, Group script, string start)
    {
        byte[] json = utf8.AsSpan().TrimEnd(" \t\r\n;)`"u8).ToArray();
        int at = json.AsSpan().IndexOf(Encoding.UTF8.GetBytes(start[..(script.Index + script.Length)]));
        json.AsSpan(at + Encoding.UTF8.GetByteCount(start.AsSpan(0, script.Index)), script.Length).Fill((byte)' ');
        return json;
    }

    // Comments, perhaps "var sites =", "callback(" or a code fence, then an object or a list. A header such as [id] is not a list.
    [GeneratedRegex("""
        \A(?>\s|//.*|/\*[\s\S]*?\*/)*
        (?<script>(?:export\ +)?(?:(?:var|let|const)\ +)?[A-Za-z_$][A-Za-z0-9_$.]*\ *[=(] | export\ +default | ```[a-z]*)?\s*
        (?:\{|\[\s*(?:[{\[\]/]|\z))
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex JsonStart();
}

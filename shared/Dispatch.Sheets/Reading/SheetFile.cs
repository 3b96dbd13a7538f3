using System.Text;
using System.Text.RegularExpressions;
using Dispatch.Domain;
using Dispatch.Formats;

namespace Dispatch.Sheets;

/// <summary>A file to import. Its kind is told from its content, never from its name.</summary>
/// <param name="Name">What messages call it.</param>
internal sealed partial record SheetFile(string Name, byte[] Content)
{
    /// <summary>For a file, and for all that a workbook unpacks to.</summary>
    public const int LargestBytes = 100 * 1024 * 1024;

    public static SheetFile Open(string path)
    {
        using var stream = InputFile.Open(path);
        return ReadAsync(stream, path, CancellationToken.None).GetAwaiter().GetResult();
    }

    public static async Task<SheetFile> ReadAsync(Stream stream, string name, CancellationToken cancellation)
    {
        using var content = new MemoryStream();
        byte[] piece = new byte[1 << 16];
        while (await stream.ReadAsync(piece, cancellation) is > 0 and var count)
        {
            content.Write(piece, 0, content.Length + count <= LargestBytes ? count : throw TooLarge(name, "is larger than"));
        }

        return new(name, content.ToArray());
    }

    internal static BadInputException TooLarge(string name, string verb) => new(name, $"{verb} the limit of {LargestBytes >> 20} MB");

    /// <param name="subject">Which list to take from JSON that holds several.</param>
    internal IReadOnlyList<Sheet> Sheets(string subject, Encoding? encoding, List<InputFault> warnings)
    {
        switch (Content)
        {
            case [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..]:
                return WorkbookSheets.Read(this);
            case [0xD0, 0xCF, 0x11, 0xE0, ..]:
                throw new BadInputException(Name, "is an old .xls workbook or has a password; save it as .xlsx without one, or as CSV");
        }

        string text = CodePages.Decode(Content, encoding, out var guessed);
        if (guessed is not null)
        {
            warnings.Add(new(Name, $"is not UTF-8, and was read as Windows-{guessed.CodePage}; --encoding names another code page"));
        }

        return text.AsSpan().Trim() switch
        {
            [] => throw new BadInputException(Name, "is empty"),
            var all when all.TrimEnd('\0').Contains('\0') || all is ['<', ..] || all.StartsWith("%PDF") =>
                throw new BadInputException(Name, "is not CSV, XLSX, GeoJSON or JSON"),
            var all when JsonStart().IsMatch(all) => [JsonSheet.Read(JsonInput.Parse(text, Name), subject, Name)],
            _ => CsvSheets.Read(text),
        };
    }

    // Comments, then an object or a list. A header such as [id] is not a list.
    [GeneratedRegex(@"\A(?>\s|//.*|/\*[\s\S]*?\*/)*(?:\{|\[\s*(?:[{\[\]/]|\z))")]
    private static partial Regex JsonStart();
}

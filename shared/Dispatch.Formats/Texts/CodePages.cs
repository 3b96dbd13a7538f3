using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Dispatch.Formats.Texts;

/// <summary>Tells the encodings that people's files come in apart.</summary>
internal static class CodePages
{
    public static Encoding Western { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static Encoding Arabic { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1256)!;

    /// <summary>UTF-16 or UTF-32, known by its mark or by the high bytes of Latin or Persian first characters; otherwise null.</summary>
    public static Encoding? Wide(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, ..] or [_, 6, _, 6 or 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] or [6, _, 6 or 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>A whole file's text as UTF-8, without its byte-order mark. One that is UTF-8 already is not copied.</summary>
    /// <param name="guessed">The Windows code page, if one had to be guessed.</param>
    public static ArraySegment<byte> ToUtf8(byte[] bytes, Encoding? stated, out Encoding? guessed)
    {
        guessed = null;
        bool isMarked = bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble);
        var known = Wide(bytes) ?? (isMarked ? null : stated);
        ArraySegment<byte> utf8 = bytes;
        if (known is not null)
        {
            utf8 = Encoding.UTF8.GetBytes(Restore(known.GetString(bytes), known));
        }
        else if (!Utf8.IsValid(bytes))
        {
            utf8 = Encoding.UTF8.GetBytes(Guess(bytes, isMarked, out guessed));
        }

        while (utf8.AsSpan().StartsWith(Encoding.UTF8.Preamble))
        {
            utf8 = utf8[Encoding.UTF8.Preamble.Length..];
        }

        return utf8;
    }

    private static string Guess(ReadOnlySpan<byte> bytes, bool isMarked, out Encoding guessed)
    {
        var (sound, stray) = Census(bytes);
        if (!isMarked && 3L * sound <= stray)
        {
            guessed = Windows(bytes);
            return Restore(guessed.GetString(bytes), guessed);
        }

        // A file that was pasted together may be UTF-8 in some places and a code page in others.
        var others = new ArrayBufferWriter<byte>();
        foreach (var line in bytes.Split((byte)'\n'))
        {
            others.Write(IsMostlyUtf8(bytes[line]) ? [] : bytes[line]);
        }

        guessed = Windows(others.WrittenSpan);
        var text = new StringBuilder();
        foreach (var line in bytes.Split((byte)'\n'))
        {
            text.Append((IsMostlyUtf8(bytes[line]) ? Encoding.UTF8 : guessed).GetString(bytes[line])).Append('\n');
        }

        return Restore(text.ToString(0, text.Length - 1), guessed);
    }

    /// <summary>
    /// For bytes that are not UTF-8. A Persian or Arabic word is a run of high bytes with no Latin letter beside it,
    /// whereas an accented letter stands among Latin ones.
    /// </summary>
    private static Encoding Windows(ReadOnlySpan<byte> bytes)
    {
        int arabic = 0, western = 0;
        for (int start = 0, end; start < bytes.Length; start = end + 1)
        {
            for (end = start; end < bytes.Length && bytes[end] >= 0x80 && bytes[end] != 0xA0;)
            {
                end++;
            }

            bool amongLatin = (start > 0 && char.IsAsciiLetter((char)bytes[start - 1]))
                || (end < bytes.Length && char.IsAsciiLetter((char)bytes[end]));
            western += amongLatin && end - start is 1 or 2 ? 1 : 0;
            arabic += end - start > 2 || (!amongLatin && end - start == 2 && bytes[start] >= 0xC0) ? end - start : 0;
        }

        return arabic > western ? Arabic : Western;
    }

    private static bool IsMostlyUtf8(ReadOnlySpan<byte> line) => Census(line) is var (sound, stray) && sound >= stray;

    /// <summary>How many characters beyond ASCII are sound UTF-8, and how many bytes are not.</summary>
    private static (int Sound, int Stray) Census(ReadOnlySpan<byte> bytes)
    {
        int sound = 0, stray = 0;
        for (int length; !bytes.IsEmpty; bytes = bytes[length..])
        {
            bool valid = Rune.DecodeFromUtf8(bytes, out _, out length) == OperationStatus.Done;
            sound += valid && length > 1 ? 1 : 0;
            stray += valid ? 0 : length;
        }

        return (sound, stray);
    }

    // Code page 1256 has no Persian yeh, so Windows saves the Arabic one in its place.
    private static string Restore(string text, Encoding encoding) =>
        encoding.CodePage == Arabic.CodePage && (text.AsSpan().ContainsAny("پچژگک") || !text.AsSpan().ContainsAny("ةىأإ"))
            ? text.Replace('ي', 'ی').Replace('ك', 'ک')
            : text;
}

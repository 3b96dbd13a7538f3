using System.Text;

namespace Dispatch.Files;

/// <summary>Tells the encodings that people's files come in apart.</summary>
internal static class CodePages
{
    public static Encoding Western { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static Encoding Arabic { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1256)!;

    /// <summary>UTF-16 or UTF-32, known by its mark or by the zero bytes of a Latin first character; otherwise null.</summary>
    public static Encoding? Wide(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>
    /// For bytes that are not UTF-8. A Persian or Arabic word is a run of high bytes with no Latin letter beside it,
    /// whereas an accented letter stands among Latin ones.
    /// </summary>
    public static Encoding Windows(ReadOnlySpan<byte> bytes)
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
}

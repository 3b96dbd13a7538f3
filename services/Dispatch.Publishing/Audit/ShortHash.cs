namespace Dispatch.Publishing.Audit;

internal static class ShortHash
{
    private const int WholeLength = 64;
    private const int ShownLength = 12;

    /// <summary>The start of a SHA-256, which is enough for a reader. Any other text stays whole.</summary>
    public static string Of(string text) => text.Length == WholeLength && text.All(char.IsAsciiHexDigitLower) ? text[..ShownLength] : text;
}

namespace Dispatch.Formats.Texts;

/// <summary>Users' text as it may stand in a message: short, and unable to steer a terminal.</summary>
internal static class Quote
{
    private const int Longest = 60;

    public static string Of(string text) => $"'{Shorten(text)}'";

    public static string Shorten(string text) =>
        string.Concat(text.EnumerateRunes().Take(Longest).Select(rune => System.Text.Rune.IsControl(rune) ? "?" : rune.ToString()))
        + (text.EnumerateRunes().Skip(Longest).Any() ? "…" : "");
}

using System.Text.RegularExpressions;

namespace Dispatch.Domain.Reasons;

/// <summary>Makes an English noun agree with its count. Persian needs nothing: its nouns stay singular after a number.</summary>
internal static partial class Plural
{
    /// <summary>The nouns that sentences with blanks count. The console's words.js has the same list.</summary>
    public const string Nouns = "day|event|minute|row|site|stop|trip|van";

    /// <param name="noun">In the singular.</param>
    public static string Of(long count, string noun) => count switch
    {
        1 => $"1 {noun}",
        _ when noun.EndsWith("ry", StringComparison.Ordinal) => $"{count} {noun[..^1]}ies",
        _ => $"{count} {noun}s",
    };

    /// <summary>The sentence with its blanks unfilled, and the noun after each blank that will hold a count of one made singular.</summary>
    public static string Agree(string template, Func<string, bool> holdsOne) =>
        CountedNoun().Replace(template, found => holdsOne(found.Groups["blank"].Value) ? found.Value[..^1] : found.Value);

    /// <summary>The words that follow a count of one.</summary>
    public static string AfterOne(string words) => LeadingNoun().Replace(words, found => found.Value[..^1]);

    [GeneratedRegex(@"\{(?<blank>\w+)\} (" + Nouns + @")s\b")]
    private static partial Regex CountedNoun();

    [GeneratedRegex("^ (" + Nouns + @")s\b")]
    private static partial Regex LeadingNoun();
}

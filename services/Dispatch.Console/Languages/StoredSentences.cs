using System.Text.Json;
using System.Text.RegularExpressions;
using Dispatch.Domain.Reasons;

namespace Dispatch.WebConsole;

/// <summary>Release 1.0 stored its reasons as English alone. This knows them by their wording, which will never change.</summary>
internal static class StoredSentences
{
    public static IReadOnlyDictionary<string, string> ByCode { get; } =
        JsonSerializer.Deserialize<Dictionary<string, string>>(AssetRoutes.BytesOf("release-1.0-reasons.json"))!;

    private static readonly (string Code, Regex Pattern)[] Patterns = [.. ByCode.Select(known => (known.Key, PatternOf(known.Value)))];

    public static Reason? Recognise(string english)
    {
        foreach (var (code, pattern) in Patterns)
        {
            if (pattern.Match(english) is { Success: true } match)
            {
                return new Reason(code, ArgsOf(match), english);
            }
        }

        return null;
    }

    private static ReasonArgs ArgsOf(Match match)
    {
        var args = new ReasonArgs();
        foreach (var blank in match.Groups.Values.Skip(1))
        {
            args[blank.Name] = blank.Value;
        }

        return args;
    }

    private static Regex PatternOf(string template)
    {
        string literal = Regex.Escape(template).Replace(@"\{", "{", StringComparison.Ordinal);
        return new Regex($"^{ReasonWords.Blank().Replace(literal, "(?<$1>.+?)")}$");
    }
}

using System.Text.Json;
using Dispatch.Domain.Input;

namespace Dispatch.Formats.Json;

/// <summary>Puts the parser's complaints into words that are safe to show.</summary>
internal static class JsonSyntax
{
    public const int DeepestNesting = 64;

    public static BadInputException Fault(JsonException failure, string source, bool endsTooSoon = false)
    {
        string place = failure.LineNumber is { } line ? $"{source}, line {line + 1}, column {failure.BytePositionInLine + 1}" : source;
        if (failure.Message.StartsWith("The maximum configured depth", StringComparison.Ordinal))
        {
            return new(place, $"is nested too deeply: lists and objects may go {DeepestNesting} levels down");
        }

        // The parser's words may quote the input, and digits there could be an amount.
        string words = failure.Message.Split([" LineNumber:", " Change the reader", " which is not supported"], default)[0].TrimEnd('.');
        bool isSafe = words.Length <= 120 && !words.Any(char.IsDigit);
        if (endsTooSoon || words.StartsWith("Expected depth to be zero", StringComparison.Ordinal))
        {
            return new(place, "malformed JSON: it ends too soon");
        }

        return new(place, isSafe ? $"malformed JSON: {words.ReplaceLineEndings(" ")}" : "malformed JSON");
    }
}

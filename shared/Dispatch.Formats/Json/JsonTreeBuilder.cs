using System.Text;
using System.Text.Json;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Json;

/// <summary>Builds the tree from UTF-8 that arrives piece by piece.</summary>
/// <param name="matrixAt">Given a list's field name, what streams it as a matrix; null for an ordinary list.</param>
internal sealed class JsonTreeBuilder(Func<string, MatrixCells?>? matrixAt)
{
    private readonly Stack<JsonValue> _open = new();
    private readonly HashSet<string> _names = [];
    private JsonReaderState _state = new(new() { CommentHandling = JsonCommentHandling.Skip, MaxDepth = JsonSyntax.DeepestNesting });
    private MatrixCells? _matrix;
    private string? _name;

    public JsonValue? Root { get; private set; }

    public static JsonValue ValueAt(ref Utf8JsonReader reader) => new(reader.TokenType, reader.TokenType switch
    {
        JsonTokenType.String => TextAt(ref reader),
        JsonTokenType.Number => Encoding.ASCII.GetString(reader.ValueSpan),
        _ => null,
    });

    /// <returns>How many of the bytes were used; the rest must come again with the next piece.</returns>
    public int Take(ReadOnlySpan<byte> utf8, bool isLast)
    {
        var reader = new Utf8JsonReader(utf8, isLast, _state);
        while (reader.Read())
        {
            if (_matrix is null)
            {
                Take(ref reader);
            }
            else if (!_matrix.Take(ref reader))
            {
                _matrix = null;
            }
        }

        _state = reader.CurrentState;
        return (int)reader.BytesConsumed;
    }

    private static string TextAt(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException undecodable)
        {
            string text = Quote.Of(Encoding.UTF8.GetString(reader.ValueSpan));
            throw new DecoderFallbackException($"the text {text} is not valid Unicode; save the file as UTF-8", undecodable);
        }
    }

    private void Take(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.PropertyName:
                string name = TextAt(ref reader);
                _names.Add(name);
                _names.TryGetValue(name, out _name);
                break;
            case JsonTokenType.EndObject or JsonTokenType.EndArray:
                _open.Pop();
                break;
            case JsonTokenType.StartArray when _name is not null && matrixAt?.Invoke(_name) is { } matrix:
                Add(new(JsonTokenType.StartArray) { Matrix = _matrix = matrix });
                break;
            case JsonTokenType.StartObject or JsonTokenType.StartArray:
                _open.Push(Add(new(reader.TokenType)));
                break;
            default:
                Add(ValueAt(ref reader));
                break;
        }
    }

    private JsonValue Add(JsonValue value)
    {
        (value.Name, _name) = (_name, null);
        Root ??= value;
        if (_open.TryPeek(out var parent))
        {
            parent.Children.Add(value);
        }

        return value;
    }
}
